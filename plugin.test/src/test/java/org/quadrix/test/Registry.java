package org.quadrix.test;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.FrameworkWiring;

/** The running framework, as a test sees it. */
final class Registry {
    static final BundleContext CONTEXT = FrameworkUtil.getBundle(Registry.class).getBundleContext();

    private Registry() {}

    static <T> T best(Class<T> type) {
        ServiceReference<T> reference = CONTEXT.getServiceReference(type);
        assertNotNull(reference, "no " + type.getSimpleName() + " is registered");
        return CONTEXT.getService(reference);
    }

    static <T> T named(Class<T> type, String name) {
        return CONTEXT.getService(all(type, "(quadrix.solver=" + name + ")").get(0));
    }

    /** The services that match a filter, the best first. */
    static <T> List<ServiceReference<T>> all(Class<T> type, String filter) {
        try {
            return CONTEXT.getServiceReferences(type, filter).stream()
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (InvalidSyntaxException wrong) {
            throw new IllegalArgumentException(wrong);
        }
    }

    static Bundle bundle(String name) {
        return Stream.of(CONTEXT.getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }

    /** Lets go of the old revision of an updated bundle. */
    static void refresh(Bundle bundle) {
        CompletableFuture<Object> refreshed = new CompletableFuture<>();
        CONTEXT.getBundle(0).adapt(FrameworkWiring.class).refreshBundles(List.of(bundle), refreshed::complete);
        refreshed.join();
    }

    /** Waits for something that another thread is about to bring about. */
    static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (!condition.getAsBoolean()) {
            assertTrue(deadline - System.nanoTime() > 0, () -> "waited in vain until " + what);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }
}
