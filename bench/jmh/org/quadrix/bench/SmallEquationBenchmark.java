package org.quadrix.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RiccatiEquationSolverImpl;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolver;
import java.util.ServiceLoader;

/** A small dense plant, from Hipparchus matrices to the checked gain, beside Hipparchus's own solver. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class SmallEquationBenchmark {
    private static final int INPUTS = 3;

    @Param({"4", "12", "24"})
    public int order;

    private RiccatiSolver solver;
    private RealMatrix a;
    private RealMatrix b;
    private RealMatrix q;
    private RealMatrix r;

    @Setup
    public void prepare() {
        solver = ServiceLoader.load(RiccatiSolver.class).findFirst().orElseThrow();
        a = random(order, order, 1);
        b = random(order, INPUTS, 2);
        q = MatrixUtils.createRealIdentityMatrix(order);
        r = MatrixUtils.createRealIdentityMatrix(INPUTS);
    }

    @Benchmark
    public RealMatrix quadrix() {
        return solver.solve(RiccatiEquation.of(a, b).stateWeight(q).inputWeight(r)).gain().toRealMatrix();
    }

    @Benchmark
    public RealMatrix hipparchus() {
        return new RiccatiEquationSolverImpl(a, b, q, r).getK();
    }

    private static RealMatrix random(int rows, int columns, long seed) {
        Random random = new Random(seed);
        return MatrixUtils.createRealMatrix(rows, columns).map(zero -> random.nextGaussian());
    }
}
