package org.quadrix.openblas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FunctionPointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;

/**
 * Loads OpenBLAS, once for each class loader, and limits it to the calling thread.
 *
 * <p>JavaCPP's own loader is left out. It is slow, loads OpenBLAS twice with a thread pool each, and unpacks everything
 * again after each update of the bundle.
 */
final class Libraries {
    /** The framework or system property that names the folder to unpack into. */
    static final String CACHE_PROPERTY = "quadrix.cache";

    /** Tells the unpacked files of different releases apart. A test holds it to the libraries in use. */
    static final String VERSION = "0.3.31-1.5.13";

    private static final String JAVACPP_LOADS = "org.bytedeco.javacpp.loadLibraries";

    private static boolean loaded;

    private Libraries() {}

    /** Where to unpack when no framework offers a place. */
    static Path defaultCache() {
        String configured = System.getProperty(CACHE_PROPERTY);
        return configured != null ? Path.of(configured) : Path.of(System.getProperty("user.home"), ".cache", "quadrix");
    }

    static synchronized void load(Path cache) {
        if (loaded) {
            return;
        }
        Platform platform = Platform.current();
        try {
            link(platform, new Unpacker(cache.resolve("openblas-" + VERSION + "-" + platform.name())));
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot unpack OpenBLAS into " + cache, failure);
        }
        loaded = true;
    }

    private static void link(Platform platform, Unpacker unpacker) throws IOException {
        String resources = "/org/bytedeco/openblas/" + platform.name() + "/";
        for (String runtime : platform.runtimes()) {
            preload(platform, unpacker.unpack(resources, runtime));
        }
        Path openBlas = unpacker.unpack(resources, platform.openBlas());
        preload(platform, openBlas);
        initializeWithoutLoading(List.of(
                Pointer.class,
                DoublePointer.class,
                IntPointer.class,
                FunctionPointer.class,
                SetNumThreads.class,
                openblas.class));
        loadJni(unpacker.unpack(resources, platform.jni("jniopenblas")));

        // A process that already holds another OpenBLAS keeps it, and a call to a missing routine would end the JVM.
        address("LAPACKE_dgeqr2_work");
        Pointer setThreads = address("openblas_set_num_threads");

        // Only the smaller JNI library can call a function pointer, and it knows OpenBLAS by another name.
        unpacker.alias(openBlas, platform.openBlas().replace("openblas", "openblas_nolapack"));
        loadJni(unpacker.unpack(resources, platform.jni("jniopenblas_nolapack")));
        try (SetNumThreads function = new Call()) {
            function.put(setThreads).call(1);
        }
    }

    /** JavaCPP's classes load libraries as they initialize, unless a system property forbids it for that moment. */
    private static void initializeWithoutLoading(List<Class<?>> classes) {
        String before = System.setProperty(JAVACPP_LOADS, "false");
        try {
            for (Class<?> type : classes) {
                Class.forName(type.getName(), true, type.getClassLoader());
            }
        } catch (ClassNotFoundException missing) {
            throw new LinkageError("JavaCPP is incomplete", missing);
        } finally {
            if (before == null) {
                System.clearProperty(JAVACPP_LOADS);
            } else {
                System.setProperty(JAVACPP_LOADS, before);
            }
            // That thread would keep an uninstalled bundle alive. On a plain class path, others may need it.
            if (Pointer.class.getClassLoader() != ClassLoader.getSystemClassLoader()) {
                Pointer.interruptDeallocatorThread();
            }
        }
    }

    private static Pointer address(String symbol) {
        Pointer address = Loader.addressof(symbol);
        if (address == null) {
            throw new UnsatisfiedLinkError("The OpenBLAS in this process has no " + symbol);
        }
        return address;
    }

    private static void preload(Platform platform, Path library) {
        if (!platform.findsNeighbours()) {
            loadUnlessTaken(library);
        }
    }

    /** A JNI library belongs to one class loader. While an earlier revision of the bundle holds it, load a copy. */
    private static void loadJni(Path library) throws IOException {
        if (!loadUnlessTaken(library)) {
            Path copy = Files.createTempFile(library.getParent(), "copy", "-" + library.getFileName());
            try {
                System.load(Files.copy(library, copy, StandardCopyOption.REPLACE_EXISTING)
                        .toString());
            } finally {
                if (!copy.toFile().delete()) {
                    copy.toFile().deleteOnExit();
                }
            }
        }
    }

    private static boolean loadUnlessTaken(Path library) {
        try {
            System.load(library.toString());
            return true;
        } catch (UnsatisfiedLinkError failure) {
            if (String.valueOf(failure.getMessage()).contains("loaded in another classloader")) {
                return false;
            }
            throw failure;
        }
    }

    /** Reaches the protected constructor. */
    private static final class Call extends SetNumThreads {}
}
