package org.quadrix.openblas.jni;

import java.io.IOException;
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
 * Links the unpacked libraries to this class loader, and limits OpenBLAS to the calling thread.
 *
 * <p>JavaCPP's own loader is left out. It is slow, loads OpenBLAS twice with a thread pool each, and unpacks everything
 * again after each update of the bundle.
 */
public final class Libraries {
    private Libraries() {}

    /**
     * Loads each list in its order.
     *
     * @param plain the libraries that the system would not find by itself
     * @param jni the libraries that implement JavaCPP's native methods
     * @param threadSetter the name under which OpenBLAS exports {@code openblas_set_num_threads}
     */
    public static void link(List<Path> plain, List<Path> jni, String threadSetter) throws IOException {
        for (Path library : plain) {
            loadUnlessTaken(library);
        }
        initializeJavaCpp();
        for (Path library : jni) {
            loadJni(library);
        }
        Pointer address = Loader.addressof(threadSetter);
        if (address == null) {
            throw new UnsatisfiedLinkError("OpenBLAS has no function that sets its threads");
        }
        try (SetNumThreads function = new Call()) {
            function.put(address).call(1);
        }
    }

    /**
     * Whether OpenBLAS has chosen its code for AVX-512.
     *
     * @param variable the name under which it exports {@code gotoblas}, the pointer to one of its tables of functions
     */
    public static boolean multipliesUnpacked(String variable) {
        Pointer choice = Loader.addressof(variable);
        if (choice == null) {
            return false;
        }
        long chosen =
                choice.capacity(Long.BYTES).limit(Long.BYTES).asByteBuffer().getLong();
        for (String core : List.of("_SKYLAKEX", "_COOPERLAKE", "_SAPPHIRERAPIDS")) {
            Pointer table = Loader.addressof(variable + core);
            if (table != null && table.address() == chosen) {
                return true;
            }
        }
        return false;
    }

    private static void initializeJavaCpp() {
        try {
            for (Class<?> type : List.of(
                    Pointer.class,
                    DoublePointer.class,
                    IntPointer.class,
                    FunctionPointer.class,
                    SetNumThreads.class,
                    openblas.class)) {
                Class.forName(type.getName(), true, type.getClassLoader());
            }
        } catch (ClassNotFoundException missing) {
            throw new LinkageError("JavaCPP is incomplete", missing);
        } finally {
            // The thread serves only this copy of JavaCPP, which frees its memory by hand. It would keep an
            // uninstalled bundle alive.
            Pointer.interruptDeallocatorThread();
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
