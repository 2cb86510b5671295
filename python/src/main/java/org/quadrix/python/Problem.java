package org.quadrix.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.Names;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.DiscreteRiccatiSolution;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.NotConvergedException;
import org.quadrix.solve.Report;
import org.quadrix.solve.Schedule;
import org.quadrix.solve.SolverOptions;

/** The matrices of one call, by the names that the commands have for them, and its solve. */
public final class Problem {
    /** Of a sparse plant with more states, the poles would cost more than the gain. */
    private static final int ALL_POLES_UP_TO = 200;

    private static final Designer FASTEST = Solvers.designer();
    private static final Designer WITH_X = FASTEST.using("auto");
    private static final ClosedLoopAnalyzer ANALYZER = Solvers.closedLoop();

    private final String kind;
    private final boolean discrete;
    private final Map<String, List<Matrix>> matrices = new HashMap<>();
    private Names names = Names.NONE;

    /** The kind is "lqr", "lqe" or "riccati". */
    public Problem(String kind, boolean discrete) {
        this.kind = kind;
        this.discrete = discrete;
    }

    /** Takes one matrix or several, each column after column. */
    public void dense(String name, int rows, int columns, int count, double[] entries) {
        List<Matrix> pages = new ArrayList<>();
        int size = rows * columns;
        for (int page = 0; page < count; page++) {
            pages.add(Matrix.adopt(
                    rows, columns, count == 1 ? entries : Arrays.copyOfRange(entries, page * size, (page + 1) * size)));
        }
        matrices.put(name, pages);
    }

    public void sparse(String name, int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
        matrices.put(name, List.of(Matrix.sparse(rows, columns, rowIndices, columnIndices, values)));
    }

    /** Takes one multiple of the identity or several. */
    public void multiples(String name, int order, double[] factors) {
        Matrix identity = Matrix.identity(order);
        matrices.put(name, Arrays.stream(factors).mapToObj(identity::scaledBy).toList());
    }

    public void stateNames(String[] states) {
        names = new Names(List.of(states), List.of(), List.of());
    }

    /** Solves on the caller's thread, which nothing can interrupt. */
    public Results solve() {
        return solve(SolverOptions.defaults());
    }

    /** Solves on a thread of its own. */
    public Running<Results> start() {
        return new Running<>(this::solve);
    }

    private Results solve(SolverOptions options) {
        int count = matrices.values().stream().mapToInt(List::size).max().orElseThrow();
        Schedule.Step<Results.Design> step = (place, share) -> names.inFailuresOf(() -> design(place, share));
        return new Results(count == 1 ? List.of(step.solve(0, options)) : FASTEST.schedule(count, options, step));
    }

    private Results.Design design(int place, SolverOptions options) {
        Function<String, Matrix> given = name -> Objects.requireNonNull(optional(name, place));
        Matrix a = given.apply("A");
        // A dense plant gets all that python-control gives, and a sparse one the fastest way to its gain.
        Designer designer = a instanceof DenseMatrix ? WITH_X : FASTEST;
        if (kind.equals("lqe")) {
            StateSpace plant = plant(a, Matrix.zero(a.rows(), 0), place)
                    .noiseInput(given.apply("G"))
                    .outputs(given.apply("C"));
            Estimator filter =
                    designer.kalman(plant, given.apply("W"), given.apply("V"), optional("N", place), options);
            return design(filter.predictorGain(), filter.dual(), options);
        }
        Matrix s = optional("S", place);
        if (kind.equals("lqr")) {
            Regulator regulator =
                    designer.lqr(plant(a, given.apply("B"), place), given.apply("Q"), given.apply("R"), s, options);
            return design(regulator.gain(), regulator, options);
        }
        Matrix e = optional("E", place);
        RiccatiEquation equation = RiccatiEquation.of(a, given.apply("B"))
                .stateWeight(given.apply("Q"))
                .inputWeight(given.apply("R"));
        equation = s == null ? equation : equation.crossWeight(s);
        equation = e == null ? equation : equation.massMatrix(e);
        if (discrete) {
            DiscreteRiccatiSolution found =
                    Solvers.discreteRiccati().solve(DiscreteRiccatiEquation.withMatricesOf(equation), options);
            return withPoles(found.gain(), found.x(), found.equation(), found.gain(), found.report(), options);
        }
        RiccatiSolution found = Solvers.riccati().solve(equation, options);
        return withPoles(found.gain(), found.x(), equation, found.gain(), found.report(), options);
    }

    private static Results.Design design(Matrix gain, Regulator loop, SolverOptions options) {
        Matrix x = loop.x().orElse(null);
        return loop.plant().states() <= ALL_POLES_UP_TO
                ? new Results.Design(gain, x, loop.poles(), loop.report().notices())
                : withPoles(gain, x, loop.equation(), loop.gain(), loop.report(), options);
    }

    /** The feedback closes the equation's loop. For a filter it is the transpose of the gain. */
    private static Results.Design withPoles(
            Matrix gain,
            @Nullable Matrix x,
            RiccatiCoefficients equation,
            Matrix feedback,
            Report report,
            SolverOptions options) {
        List<String> notices = new ArrayList<>(report.notices());
        List<Complex> poles = List.of();
        if (equation.a() instanceof DenseMatrix || equation.states() <= ALL_POLES_UP_TO) {
            try {
                poles = ANALYZER.poles(equation, feedback, equation.states(), options);
            } catch (NotConvergedException unresolved) {
                notices.add("The poles are left out. " + unresolved.getMessage());
            }
        }
        return new Results.Design(gain, x, poles, notices);
    }

    private StateSpace plant(Matrix a, Matrix b, int place) {
        StateSpace plant = discrete ? StateSpace.discrete(a, b, 1) : StateSpace.continuous(a, b);
        Matrix e = optional("E", place);
        return e == null ? plant : plant.massMatrix(e);
    }

    @Nullable
    Matrix optional(String name, int place) {
        List<Matrix> pages = matrices.get(name);
        return pages == null ? null : pages.get(pages.size() == 1 ? 0 : place);
    }
}
