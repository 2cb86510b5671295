package org.quadrix.impl.work;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.kernel.Kernel;

/** The kernels that tests can run on: the portable one, and OpenBLAS, which must load on each platform that has it. */
public final class Kernels {
    /** Names {@link #all()} for {@code @MethodSource}. */
    public static final String ALL = "org.quadrix.impl.work.Kernels#all";

    private static final List<Kernel> FOUND = find();

    private Kernels() {}

    /** Every kernel, the portable one first. */
    public static Stream<Named<Kernel>> all() {
        return FOUND.stream().map(kernel -> Named.of(kernel.name(), kernel));
    }

    /** OpenBLAS if it loads, or else the portable kernel. */
    public static Kernel fastest() {
        return FOUND.get(FOUND.size() - 1);
    }

    /** Computes on the fastest kernel and two threads. */
    public static <T> T fast(Supplier<T> work) {
        return Workers.run(fastest(), 2, () -> false, work);
    }

    /** Runs on this kernel and two threads. */
    public static void on(Kernel kernel, Runnable work) {
        Workers.run(kernel, 2, () -> false, () -> {
            work.run();
            return true;
        });
    }

    private static List<Kernel> find() {
        List<Kernel> kernels = new ArrayList<>(List.of(new JavaKernel()));
        Throwable cause = null;
        try {
            ServiceLoader.load(Kernel.class).forEach(kernel -> {
                if (!(kernel instanceof JavaKernel)) {
                    kernels.add(kernel);
                }
            });
        } catch (ServiceConfigurationError | LinkageError failure) {
            cause = failure;
        }
        if (kernels.size() == 1 && hasNativeKernel() && !Boolean.getBoolean("quadrix.portableOnly")) {
            throw new AssertionError(
                    "The native kernel does not load. On a system that is too old for it, test with -Dquadrix.portableOnly.",
                    cause);
        }
        return kernels;
    }

    /** Whether the native bundle is built for this platform. */
    private static boolean hasNativeKernel() {
        String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
        return platform.matches("Linux (amd64|aarch64)|Mac.* aarch64|Windows.* amd64");
    }
}
