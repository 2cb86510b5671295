package org.quadrix.distribution;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;

/** Runs a program in a class loader of its own, as a container does. Takes its class path, main class and arguments. */
public final class InContainer {
    private InContainer() {}

    public static void main(String[] arguments) throws Exception {
        String[] path = arguments[0].split(File.pathSeparator);
        URL[] urls = new URL[path.length];
        for (int index = 0; index < urls.length; index++) {
            urls[index] = new File(path[index]).toURI().toURL();
        }
        new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())
                .loadClass(arguments[1])
                .getMethod("main", String[].class)
                .invoke(null, (Object) Arrays.copyOfRange(arguments, 2, arguments.length));
    }
}
