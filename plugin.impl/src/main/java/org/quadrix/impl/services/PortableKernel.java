package org.quadrix.impl.services;

import org.osgi.service.component.annotations.Component;
import org.quadrix.impl.kernel.JavaKernel;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.SolverProperties;

/** The portable kernel, whose own layer knows nothing of OSGi, as a service with the default ranking of 0. */
@Component(service = Kernel.class, property = SolverProperties.KERNEL + "=" + PortableKernel.NAME)
public final class PortableKernel extends JavaKernel {
    static final String NAME = "java";
}
