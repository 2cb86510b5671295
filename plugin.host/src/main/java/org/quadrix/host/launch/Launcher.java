package org.quadrix.host.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.osgi.framework.BundleException;

/** The main class: runs one command, or the shell, in a framework of its own. */
public final class Launcher {
    private static final int BROKEN = 1;

    private Launcher() {}

    /** Takes the folder with the bundles, and then the command line. */
    public static void main(String[] arguments) throws InterruptedException {
        String[] command = Arrays.copyOfRange(arguments, 1, arguments.length);
        int status = 0;
        try {
            HostFramework framework = HostFramework.start(Path.of(arguments[0]));
            Runtime.getRuntime().addShutdownHook(new Thread(framework::deleteStorage));
            if (Arrays.asList(command).equals(Arrays.asList("shell"))) {
                framework.runShell();
            } else {
                status = framework.run(command);
            }
        } catch (IOException | BundleException failure) {
            System.err.println("quadrix: cannot start the bundles in " + arguments[0] + ": " + failure);
            status = BROKEN;
        }
        System.exit(status);
    }
}
