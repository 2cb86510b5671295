package org.quadrix.distribution;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** A host with nothing but a framework on its class path. It installs the given jars, and prints a gain and its kernel. */
public final class BareFramework {
    private BareFramework() {}

    public static void main(String[] jars) throws Exception {
        Framework framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        Path.of("storage").toAbsolutePath().toString()));
        framework.start();
        try {
            List<Bundle> bundles = new ArrayList<>();
            for (String jar : jars) {
                bundles.add(framework.getBundleContext().installBundle(jar, Files.newInputStream(Path.of(jar))));
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
            System.out.println(framework.getSymbolicName() + " " + solve(bundles.get(0)));
        } finally {
            framework.stop();
            framework.waitForStop(0);
        }
    }

    /** Solves 2X − X² + 1 = 0. The API's classes live inside the framework, so they are reached by reflection. */
    private static String solve(Bundle api) throws ReflectiveOperationException {
        Class<?> matrix = api.loadClass("org.quadrix.matrix.Matrix");
        Class<?> equation = api.loadClass("org.quadrix.riccati.RiccatiEquation");
        Class<?> solver = api.loadClass("org.quadrix.riccati.RiccatiSolver");
        Object one = matrix.getMethod("identity", int.class).invoke(null, 1);
        Object plant = equation.getMethod("stateWeight", matrix)
                .invoke(equation.getMethod("of", matrix, matrix).invoke(null, one, one), one);
        BundleContext context = api.getBundleContext();
        Object solution = solver.getMethod("solve", equation)
                .invoke(context.getService(context.getServiceReference(solver)), plant);
        Object gain = matrix.getMethod("entry", int.class, int.class).invoke(get(solution, "gain"), 0, 0);
        return get(get(solution, "report"), "kernel") + " " + gain;
    }

    private static Object get(Object owner, String property) throws ReflectiveOperationException {
        return owner.getClass().getMethod(property).invoke(owner);
    }
}
