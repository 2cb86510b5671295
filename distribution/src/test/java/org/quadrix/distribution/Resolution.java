package org.quadrix.distribution;

import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs jars, and prints the platform of each native bundle that resolves. */
public final class Resolution {
    private Resolution() {}

    public static void main(String[] jars) throws Exception {
        Framework framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        Path.of("storage").toAbsolutePath().toString()));
        framework.start();
        try {
            for (String jar : jars) {
                framework.getBundleContext().installBundle("reference:file:" + jar);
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
