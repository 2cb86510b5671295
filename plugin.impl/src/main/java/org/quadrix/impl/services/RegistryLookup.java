package org.quadrix.impl.services;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.quadrix.solve.CancelledException;
import org.quadrix.solve.SolverProperties;

/** The solvers of the OSGi service registry, each held from its first use until the design ends. */
final class RegistryLookup implements SolverLookup {
    private final BundleContext registry;
    private final List<ServiceReference<?>> held = new ArrayList<>();

    RegistryLookup(BundleContext registry) {
        this.registry = registry;
    }

    @Override
    public <T> Map<String, Supplier<T>> ranked(Class<T> type) {
        Map<String, Supplier<T>> solvers = new LinkedHashMap<>();
        try {
            registry.getServiceReferences(type, null).stream()
                    .sorted(Comparator.reverseOrder())
                    .forEach(reference -> solvers.putIfAbsent(
                            String.valueOf(reference.getProperty(SolverProperties.SOLVER)), () -> get(reference)));
        } catch (InvalidSyntaxException | IllegalStateException stopped) {
            throw new CancelledException("The designer's bundle has stopped. Get the service again.", stopped);
        }
        return solvers;
    }

    private <T> T get(ServiceReference<T> reference) {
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
            held.forEach(registry::ungetService);
        } catch (IllegalStateException stopped) {
            // This bundle was stopped during the design, and the framework has released its services.
        }
    }
}
