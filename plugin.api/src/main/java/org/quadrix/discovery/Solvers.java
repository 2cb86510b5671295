package org.quadrix.discovery;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.quadrix.check.SolutionChecker;
import org.quadrix.control.Designer;
import org.quadrix.control.GainSolver;
import org.quadrix.lyapunov.LyapunovSolver;
import org.quadrix.quadratic.DeterminacyAnalyzer;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QueueAnalyzer;
import org.quadrix.quadratic.VibrationAnalyzer;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.InvalidInputException;

/**
 * Finds the services through {@link ServiceLoader}, in the class loader that holds this API. It throws {@link
 * IllegalStateException} if plugin.impl is not there. Inside OSGi, take the services from the registry instead.
 *
 * <p>As in OSGi, the class with the highest {@link Ranking} wins. Among equals, the first on the class path does.
 */
public final class Solvers {
    private static final String AUTO = "auto";

    /** The {@code service.ranking} that {@code auto} has in OSGi. */
    private static final int AUTO_RANKING = 100;

    /** A designer asks for its solvers in each design, and a search of the class path takes longer than a small one. */
    private static final ClassValue<Map<String, Supplier<?>>> PROVIDERS = new ClassValue<>() {
        @Override
        protected Map<String, Supplier<?>> computeValue(Class<?> service) {
            Map<String, Supplier<?>> providers = new LinkedHashMap<>();
            ServiceLoader.load(service, service.getClassLoader()).stream()
                    .sorted(Comparator.comparingInt((ServiceLoader.Provider<?> provider) -> ranking(provider.type()))
                            .reversed())
                    .forEach(provider -> providers.putIfAbsent(name(provider.type()), provider));
            return Collections.unmodifiableMap(providers);
        }
    };

    private Solvers() {}

    /** The service that designs regulators and filters. */
    public static Designer designer() {
        return best(Designer.class);
    }

    /** The best Riccati solver: {@code auto}, which chooses its method, unless another outranks it. */
    public static RiccatiSolver riccati() {
        return best(RiccatiSolver.class);
    }

    /** The best Lyapunov solver: {@code auto}, unless another outranks it. */
    public static LyapunovSolver lyapunov() {
        return best(LyapunovSolver.class);
    }

    /** The Lyapunov solver of this name. */
    public static LyapunovSolver lyapunov(String name) {
        return named(LyapunovSolver.class, name);
    }

    /** The Riccati solver of this {@linkplain QuadrixSolver name}. */
    public static RiccatiSolver riccati(String name) {
        return named(RiccatiSolver.class, name);
    }

    /** The best solver of the discrete Riccati equation. */
    public static DiscreteRiccatiSolver discreteRiccati() {
        return best(DiscreteRiccatiSolver.class);
    }

    /** The solver of the discrete Riccati equation of this {@linkplain QuadrixSolver name}. */
    public static DiscreteRiccatiSolver discreteRiccati(String name) {
        return named(DiscreteRiccatiSolver.class, name);
    }

    /** The service that judges an answer from anywhere. */
    public static SolutionChecker checker() {
        return best(SolutionChecker.class);
    }

    /** The best quadratic solver: {@code auto}, which chooses its method, unless another outranks it. */
    public static QuadraticEquationSolver quadratic() {
        return best(QuadraticEquationSolver.class);
    }

    /** The quadratic solver of this {@linkplain QuadrixSolver name}. */
    public static QuadraticEquationSolver quadratic(String name) {
        return named(QuadraticEquationSolver.class, name);
    }

    /** The service that finds closed-loop poles. */
    public static ClosedLoopAnalyzer closedLoop() {
        return best(ClosedLoopAnalyzer.class);
    }

    /** The service that derives the measures of a queue. */
    public static QueueAnalyzer queues() {
        return best(QueueAnalyzer.class);
    }

    /** The service that finds the eigenvalues of a damped structure. */
    public static VibrationAnalyzer vibrations() {
        return best(VibrationAnalyzer.class);
    }

    /** The service that judges a rational-expectations model. */
    public static DeterminacyAnalyzer determinacy() {
        return best(DeterminacyAnalyzer.class);
    }

    /** The solvers of an interface, such as {@link GainSolver}, by their names, the best first. There may be none. */
    @SuppressWarnings("unchecked") // the providers of a service give that service
    public static <T> Map<String, Supplier<T>> ranked(Class<T> service) {
        return (Map<String, Supplier<T>>) (Map<String, ?>) PROVIDERS.get(service);
    }

    private static <T> T best(Class<T> service) {
        return present(service).values().iterator().next().get();
    }

    private static <T> T named(Class<T> service, String name) {
        Map<String, Supplier<T>> solvers = present(service);
        Supplier<T> solver = solvers.get(name);
        if (solver == null) {
            throw new InvalidInputException("There is no " + service.getSimpleName() + " named " + name
                    + ". Choose from: " + String.join(", ", solvers.keySet()) + ".");
        }
        return solver.get();
    }

    private static <T> Map<String, Supplier<T>> present(Class<T> service) {
        Map<String, Supplier<T>> solvers = ranked(service);
        if (solvers.isEmpty()) {
            throw new IllegalStateException("No " + service.getSimpleName() + " is on the class path. Put plugin.impl"
                    + " beside plugin.api or, inside OSGi, take the service from the registry.");
        }
        return solvers;
    }

    private static String name(Class<?> type) {
        QuadrixSolver label = type.getAnnotation(QuadrixSolver.class);
        return label == null ? type.getName() : label.value();
    }

    private static int ranking(Class<?> type) {
        Ranking declared = type.getAnnotation(Ranking.class);
        if (declared != null) {
            return declared.value();
        }
        return name(type).equals(AUTO) ? AUTO_RANKING : 0;
    }
}
