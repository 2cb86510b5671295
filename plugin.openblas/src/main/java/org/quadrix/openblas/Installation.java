package org.quadrix.openblas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import org.quadrix.kernel.Kernel;

/** The libraries of this bundle, unpacked and linked to its private class loader once. */
final class Installation {
    /** The framework or system property that names the folder to unpack into. */
    static final String CACHE_PROPERTY = "quadrix.cache";

    /** Tells the unpacked files of different releases apart. A test holds it to the libraries in use. */
    static final String VERSION = "0.3.31-1.5.13";

    /** Counts the changes to how the files are altered as they are unpacked, which their sizes do not show. */
    private static final int EDITION = 5;

    private static final ClassLoader LOADER = new PrivateLoader();

    private static boolean linked;

    private Installation() {}

    /** Where to unpack when no framework offers a place. */
    static Path defaultCache() {
        String configured = System.getProperty(CACHE_PROPERTY);
        return configured != null ? Path.of(configured) : Path.of(System.getProperty("user.home"), ".cache", "quadrix");
    }

    /** A kernel that is also {@link AutoCloseable}. The message of a failure is fit for a user. */
    static Kernel newKernel(Path cache) {
        return newKernel(cache, false);
    }

    /** The same, or one that cuts its products as on the other kind of processor, so that any machine can test both. */
    static synchronized Kernel newKernel(Path cache, boolean otherCuts) {
        Platform platform = Platform.current();
        try {
            if (!linked) {
                link(platform, cache);
                linked = true;
            }
            boolean unpacked = platform.isLinux()
                    && (boolean) privateClass("Libraries")
                            .getMethod("multipliesUnpacked", String.class)
                            .invoke(null, Platform.OWN_CORE_TABLE);
            return (Kernel) privateClass("NativeKernel")
                    .getConstructor(boolean.class, boolean.class)
                    .newInstance(platform.isMac(), unpacked != otherCuts);
        } catch (InvocationTargetException wrapped) {
            throw new LinkageError(platform.explain(wrapped.getTargetException()), wrapped.getTargetException());
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("plugin.openblas is incomplete: " + missing, missing);
        } catch (IOException failure) {
            throw new UncheckedIOException(
                    "OpenBLAS cannot be unpacked into " + cache + " (" + failure
                            + "). Name another folder in the property " + CACHE_PROPERTY,
                    failure);
        }
    }

    private static void link(Platform platform, Path cache) throws IOException, ReflectiveOperationException {
        Unpacker unpacker =
                new Unpacker(platform, cache.resolve("openblas-" + VERSION + "-" + platform.name() + "-" + EDITION));
        unpacker.unpackAll();
        privateClass("Libraries")
                .getMethod("link", List.class, List.class, String.class)
                .invoke(
                        null,
                        platform.preloaded().stream().map(unpacker::path).toList(),
                        platform.jni().stream().map(unpacker::path).toList(),
                        platform.threadSetter());
    }

    private static Class<?> privateClass(String name) throws ClassNotFoundException {
        return LOADER.loadClass(PrivateLoader.CALLERS + name);
    }
}
