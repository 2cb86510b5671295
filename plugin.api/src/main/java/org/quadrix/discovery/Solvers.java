package org.quadrix.discovery;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.quadrix.quadratic.QuadraticEquationSolver;
import org.quadrix.quadratic.QueueAnalyzer;
import org.quadrix.quadratic.VibrationAnalyzer;
import org.quadrix.riccati.ClosedLoopAnalyzer;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.InvalidInputException;

/**
 * Finds the services through {@link ServiceLoader}, in the class loader that holds this API. It throws {@link
 * IllegalStateException} if plugin.impl is not there. Inside OSGi, take the services from the registry instead.
 */
public final class Solvers {
    private static final String BEST = "auto";

    private Solvers() {}

    /** The Riccati solver that chooses its method. */
    public static RiccatiSolver riccati() {
        return riccati(BEST);
    }

    /** The Riccati solver of this {@linkplain QuadrixSolver name}. */
    public static RiccatiSolver riccati(String name) {
        return named(RiccatiSolver.class, name);
    }

    /** The quadratic solver that chooses its method. */
    public static QuadraticEquationSolver quadratic() {
        return quadratic(BEST);
    }

    /** The quadratic solver of this {@linkplain QuadrixSolver name}. */
    public static QuadraticEquationSolver quadratic(String name) {
        return named(QuadraticEquationSolver.class, name);
    }

    /** The service that finds closed-loop poles. */
    public static ClosedLoopAnalyzer closedLoop() {
        return providers(ClosedLoopAnalyzer.class).get(0).get();
    }

    /** The service that derives the measures of a queue. */
    public static QueueAnalyzer queues() {
        return providers(QueueAnalyzer.class).get(0).get();
    }

    /** The service that finds the eigenvalues of a damped structure. */
    public static VibrationAnalyzer vibrations() {
        return providers(VibrationAnalyzer.class).get(0).get();
    }

    private static <T> T named(Class<T> service, String name) {
        List<String> others = new ArrayList<>();
        for (ServiceLoader.Provider<T> provider : providers(service)) {
            QuadrixSolver label = provider.type().getAnnotation(QuadrixSolver.class);
            String found = label == null ? provider.type().getName() : label.value();
            if (found.equals(name)) {
                return provider.get();
            }
            others.add(found);
        }
        throw new InvalidInputException("There is no " + service.getSimpleName() + " named " + name + ". Choose from: "
                + String.join(", ", others) + ".");
    }

    private static <T> List<ServiceLoader.Provider<T>> providers(Class<T> service) {
        List<ServiceLoader.Provider<T>> providers =
                ServiceLoader.load(service, service.getClassLoader()).stream().toList();
        if (providers.isEmpty()) {
            throw new IllegalStateException("No " + service.getSimpleName() + " is on the class path. Put plugin.impl"
                    + " beside plugin.api or, inside OSGi, take the service from the registry.");
        }
        return providers;
    }
}
