package org.quadrix.host.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverProperties;

/** The services that one command uses. Each command looks them up afresh, and releases them when it is closed. */
final class Registry implements AutoCloseable {
    private final BundleContext context;
    private final List<ServiceReference<?>> held = new ArrayList<>();

    Registry(BundleContext context) {
        this.context = context;
    }

    /** The services of a type, the highest ranking first. */
    List<ServiceReference<?>> ranked(Class<?> type) {
        try {
            ServiceReference<?>[] found = context.getServiceReferences(type.getName(), null);
            return found == null
                    ? List.of()
                    : Arrays.stream(found).sorted(Comparator.reverseOrder()).toList();
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** The best service of a type. */
    <T> T best(Class<T> type) {
        return first(type, ranked(type));
    }

    /** The solver of this name, or the best one if there is no name. */
    <T> T solver(Class<T> type, @Nullable String name) {
        List<ServiceReference<?>> all = ranked(type);
        List<ServiceReference<?>> named = all.stream()
                .filter(solver -> name == null || name.equals(name(solver)))
                .toList();
        if (named.isEmpty() && !all.isEmpty()) {
            throw new InvalidInputException("There is no solver named '" + name + "' for this equation. Choose from "
                    + String.join(", ", all.stream().map(Registry::name).toList()) + ".");
        }
        return first(type, named);
    }

    @Override
    public void close() {
        try {
            held.forEach(context::ungetService);
        } catch (IllegalStateException stopped) {
            // This bundle was stopped during the command, and the framework has released its services.
        }
    }

    private <T> T first(Class<T> type, List<ServiceReference<?>> candidates) {
        for (ServiceReference<?> candidate : candidates) {
            Object service = context.getService(candidate);
            if (service != null) {
                held.add(candidate);
                return type.cast(service);
            }
        }
        throw new InvalidInputException("No " + type.getSimpleName() + " is registered. Start the bundle plugin.impl.");
    }

    static String name(ServiceReference<?> solver) {
        return String.valueOf(solver.getProperty(SolverProperties.SOLVER));
    }
}
