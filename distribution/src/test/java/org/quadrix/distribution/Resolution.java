package org.quadrix.distribution;

import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** Takes a system, a processor and jars, and prints the platform of each native bundle that would resolve there. */
public final class Resolution {
    private Resolution() {}

    public static void main(String[] arguments) throws Exception {
        Framework framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                                Path.of("storage").toAbsolutePath().toString(),
                        Constants.FRAMEWORK_OS_NAME, arguments[0],
                        Constants.FRAMEWORK_PROCESSOR, arguments[1]));
        framework.start();
        try {
            for (int index = 2; index < arguments.length; index++) {
                framework.getBundleContext().installBundle("reference:file:" + arguments[index]);
            }
            framework.adapt(FrameworkWiring.class).resolveBundles(null);
            for (Bundle bundle : framework.getBundleContext().getBundles()) {
                String platform = bundle.getHeaders().get("Quadrix-Platform");
                if (platform != null && bundle.getState() == Bundle.RESOLVED) {
                    System.out.println("resolved " + platform);
                }
            }
        } finally {
            framework.stop();
            framework.waitForStop(0);
        }
    }
}
