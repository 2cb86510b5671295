package org.quadrix.impl.services;

import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.SolverProperties;

/** Registers the portable kernel, whose own layer knows nothing of OSGi, with the default ranking of 0. */
@Component
public final class PortableKernel {
    static final String NAME = "java";

    private final ServiceRegistration<Kernel> registration;

    /** Registers the service. */
    @Activate
    public PortableKernel(BundleContext context) {
        registration = context.registerService(
                Kernel.class, new JavaKernel(), FrameworkUtil.asDictionary(Map.of(SolverProperties.KERNEL, NAME)));
    }

    @Deactivate
    void deactivate() {
        registration.unregister();
    }
}
