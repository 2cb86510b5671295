package org.quadrix.host.launch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * A framework with every bundle of a folder. The bundles are read in place, and its storage is a temporary folder of
 * its own, so any number can run at once from a read-only installation.
 */
final class HostFramework {
    private static final String GOGO = "org.apache.felix.gogo.";
    private static final String PLATFORM_HEADER = "Quadrix-Platform";

    private final Framework framework;
    private final Path storage;

    private HostFramework(Framework framework, Path storage) {
        this.framework = framework;
        this.storage = storage;
    }

    /** Starts everything but the shell. */
    static HostFramework start(Path bundles) throws IOException, BundleException {
        Path storage = Files.createTempDirectory("quadrix-");
        Framework framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow(() -> new BundleException("No OSGi framework is on the class path."))
                .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, storage.toString()));
        HostFramework host = new HostFramework(framework, storage);
        try {
            framework.start();
            for (Bundle bundle : host.install(bundles)) {
                if (!isShell(bundle) && bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                    start(bundle);
                }
            }
            return host;
        } catch (IOException | BundleException failure) {
            host.deleteStorage();
            throw failure;
        }
    }

    /** Runs a command on the standard streams, and returns its exit code. */
    int run(String... arguments) throws BundleException {
        BundleContext context = framework.getBundleContext();
        try {
            ServiceReference<?>[] found =
                    context.getServiceReferences(ToIntFunction.class.getName(), "(quadrix.command=*)");
            if (found == null) {
                throw new BundleException("plugin.host offers no commands.");
            }
            @SuppressWarnings("unchecked")
            ToIntFunction<String[]> command = (ToIntFunction<String[]>) context.getService(found[0]);
            return command.applyAsInt(arguments);
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Starts Gogo, and waits until the user leaves it. */
    void runShell() throws BundleException, InterruptedException {
        for (Bundle bundle : framework.getBundleContext().getBundles()) {
            if (isShell(bundle)) {
                bundle.start();
            }
        }
        framework.waitForStop(0);
    }

    /** Removes the framework's temporary files, as far as the system allows. */
    void deleteStorage() {
        delete(storage.toFile());
    }

    private List<Bundle> install(Path folder) throws IOException, BundleException {
        List<Bundle> bundles = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted(Comparator.naturalOrder())
                    .toList()) {
                // Felix decodes percent escapes in the location of a bundle.
                String location =
                        "reference:file:" + jar.toAbsolutePath().toString().replace("%", "%25");
                bundles.add(framework.getBundleContext().installBundle(location));
            }
        }
        return bundles;
    }

    /** Another platform's kernels do not resolve. The portable ones then take over, and the solvers say so. */
    private static void start(Bundle bundle) throws BundleException {
        try {
            bundle.start();
        } catch (BundleException failure) {
            if (bundle.getHeaders().get(PLATFORM_HEADER) == null) {
                throw failure;
            }
        }
    }

    private static boolean isShell(Bundle bundle) {
        return String.valueOf(bundle.getSymbolicName()).startsWith(GOGO);
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Stream.of(children).forEach(HostFramework::delete);
        }
        file.delete();
    }
}
