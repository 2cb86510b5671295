package org.quadrix.impl.services;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.quadrix.kernel.Kernel;

/** The engine without OSGi, over the kernels that {@link ServiceLoader} finds, in the order of the class path. */
final class ClassPathEngine {
    static final Engine ENGINE = create(ClassPathEngine.class.getClassLoader());

    private ClassPathEngine() {}

    private static Engine create(ClassLoader loader) {
        List<KernelOffer> offers = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (ServiceLoader.Provider<Kernel> provider :
                ServiceLoader.load(Kernel.class, loader).stream().toList()) {
            try {
                Kernel kernel = provider.get();
                offers.add(new KernelOffer(kernel.name(), () -> kernel));
            } catch (ServiceConfigurationError cannotLoad) {
                System.getLogger("org.quadrix").log(System.Logger.Level.DEBUG, "A kernel cannot load.", cannotLoad);
                Throwable cause = cannotLoad.getCause();
                failures.add(String.valueOf((cause == null ? cannotLoad : cause).getMessage()));
            }
        }
        return new Engine(new KernelChoice(() -> offers, () -> failures));
    }
}
