package org.quadrix.openblas;

import java.io.File;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.SolverProperties;

/**
 * Registers the native kernel only if its libraries load, which a declared component could not do. Otherwise it
 * registers the failure under the kernel's name, for the solvers' log and for whoever lists the kernels.
 */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=org.quadrix.kernel.Kernel",
        uses = Kernel.class)
public final class Activator implements BundleActivator {
    private static final int RANKING = 100;

    private @Nullable OpenBlasKernel kernel;

    /** Called by the framework. */
    public Activator() {}

    @Override
    public void start(BundleContext context) {
        try {
            OpenBlasKernel loaded = new OpenBlasKernel(cache(context));
            kernel = loaded;
            Map<String, Object> properties =
                    Map.of(SolverProperties.KERNEL, loaded.name(), Constants.SERVICE_RANKING, RANKING);
            context.registerService(Kernel.class, loaded, FrameworkUtil.asDictionary(properties));
        } catch (LinkageError | UncheckedIOException failure) {
            System.getLogger("org.quadrix.openblas").log(Level.DEBUG, "OpenBLAS cannot be loaded", failure);
            context.registerService(
                    Throwable.class, failure, FrameworkUtil.asDictionary(Map.of(SolverProperties.KERNEL, "openblas")));
        }
    }

    @Override
    public void stop(BundleContext context) {
        if (kernel != null) {
            kernel.close();
            kernel = null;
        }
    }

    private static Path cache(BundleContext context) {
        String configured = context.getProperty(Installation.CACHE_PROPERTY);
        if (configured != null) {
            return Path.of(configured);
        }
        File own = context.getDataFile("native");
        return own == null ? Installation.defaultCache() : own.toPath();
    }
}
