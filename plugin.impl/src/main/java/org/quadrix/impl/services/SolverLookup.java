package org.quadrix.impl.services;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.quadrix.discovery.Solvers;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.SolverProperties;

/** The solvers that one design may use: those of the registry, or without OSGi those of the class path. */
final class SolverLookup implements AutoCloseable {
    private final @Nullable BundleContext context;
    private final List<ServiceReference<?>> held = new ArrayList<>();

    SolverLookup(@Nullable BundleContext context) {
        this.context = context;
    }

    /** Whether a solver is of this bundle, and so has put its answer through the check. */
    static boolean isOwn(Object solver) {
        return solver.getClass().getPackage() == SolverLookup.class.getPackage();
    }

    /** The solvers of a type by their names, the best first. */
    <T> Map<String, Supplier<T>> ranked(Class<T> type) {
        BundleContext registry = context;
        if (registry == null) {
            return Solvers.ranked(type);
        }
        Map<String, Supplier<T>> solvers = new LinkedHashMap<>();
        try {
            registry.getServiceReferences(type, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .forEach(reference -> solvers.putIfAbsent(
                            String.valueOf(reference.getProperty(SolverProperties.SOLVER)),
                            () -> get(registry, reference)));
        } catch (InvalidSyntaxException | IllegalStateException stopped) {
            throw new CancelledException("The designer's bundle has stopped. Get the service again.", stopped);
        }
        return solvers;
    }

    private <T> T get(BundleContext registry, ServiceReference<T> reference) {
        T solver = registry.getService(reference);
        if (solver == null) {
            throw new CancelledException("The solver " + reference.getProperty(SolverProperties.SOLVER)
                    + " has left the registry, or cannot start.");
        }
        held.add(reference);
        return solver;
    }

    @Override
    public void close() {
        try {
            if (context != null) {
                held.forEach(context::ungetService);
            }
        } catch (IllegalStateException stopped) {
            // This bundle was stopped during the design, and the framework has released its services.
        }
    }
}
