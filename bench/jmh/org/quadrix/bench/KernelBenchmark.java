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
import org.quadrix.impl.dense.Dense;
import java.util.function.Supplier;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Qr;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.impl.work.Workers;
import org.quadrix.kernel.Kernel;
import org.quadrix.openblas.OpenBlasKernel;

/** The dense operations on each kernel and one thread, with the copying and allocation that a solve pays for. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
    private static final int TALL = 8192;

    @Param({"openblas", "java"})
    public String kernel;

    @Param({"32", "128", "256"})
    public int order;

    private Kernel chosen;
    private Dense square;
    private Dense other;
    private Dense tall;

    @Setup
    public void prepare() {
        chosen = kernel.equals("java") ? new JavaKernel() : new OpenBlasKernel();
        square = Dense.random(order, order, 1);
        other = Dense.random(order, order, 2);
        tall = Dense.random(TALL, order, 3);
    }

    @Benchmark
    public Dense multiply() {
        return run(() -> square.times(other));
    }

    @Benchmark
    public Dense luSolve() {
        return run(() -> Lu.of(square).solve(other));
    }

    @Benchmark
    public Dense tallGram() {
        return run(tall::gram);
    }

    @Benchmark
    public Dense tallQr() {
        return run(() -> Qr.of(tall).q());
    }

    @Benchmark
    public SymmetricEigen symmetricEigen() {
        return run(() -> SymmetricEigen.of(square));
    }

    @Benchmark
    public Svd svd() {
        return run(() -> Svd.of(square));
    }

    @Benchmark
    public Schur schur() {
        return run(() -> Schur.of(square));
    }

    private <T> T run(Supplier<T> operation) { return Workers.run(chosen, 1, () -> false, operation); }
}
