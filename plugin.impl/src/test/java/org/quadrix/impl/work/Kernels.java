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

/** The kernels that tests can run on: the portable one, and OpenBLAS where it loads. */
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
        try {
            ServiceLoader.load(Kernel.class).forEach(kernel -> {
                if (!(kernel instanceof JavaKernel)) {
                    kernels.add(kernel);
                }
            });
        } catch (ServiceConfigurationError | LinkageError failure) {
            System.err.println("Testing without native kernels: " + failure + ", caused by " + failure.getCause());
        }
        return kernels;
    }
}
