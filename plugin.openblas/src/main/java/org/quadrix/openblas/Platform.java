package org.quadrix.openblas;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The native libraries of one platform, by the names that they have in the bundle.
 *
 * @param name the platform as JavaCPP calls it
 * @param needs what the libraries need of the system
 * @param runtimes the libraries that OpenBLAS needs, each after those that it needs itself
 * @param openBlas OpenBLAS and LAPACK
 * @param jniPattern the file name of a JNI library, with %s for its bare name
 * @param renaming the names that they take as they are unpacked
 */
record Platform(
        String name, String needs, List<String> runtimes, String openBlas, String jniPattern, Renaming renaming) {
    /** Hosts look these functions up by name in all libraries of the process, and must not find this bundle's. */
    private static final String THREAD_SETTER = "openblas_set_num_threads";

    private static final String THREAD_GETTER = "openblas_get_num_threads";

    /** Each has the old name's GNU hash, and its place in the sorted exports of a DLL, so no table needs a change. */
    private static final String OWN_THREAD_SETTER = "openblas_set_num_threaeR";

    private static final String OWN_THREAD_GETTER = "openblas_get_num_threaeR";

    /** On Linux, the new name of the variable that points to OpenBLAS's code for this processor. */
    static final String OWN_CORE_TABLE = "hNtoblas";

    /**
     * A library that the host has made global supplies any function of the same name, so those that the JNI libraries
     * call get new prefixes. These keep the GNU hash, h·33 + c, by raising one letter by 1 and lowering the next by 33,
     * or the reverse. The zero before them spares the names of the JNI functions.
     */
    private static final Renaming ON_LINUX = new Renaming(Map.of(
            "libopenblas.so.0",
            "quadrixblas.so",
            "libopenblas_nolapack.so.0",
            "quadrixblas.so",
            "libgfortran.so.5",
            "quadrixfort.so",
            "libquadmath.so.0",
            "quadrixquad.so",
            "\0cblas_",
            "\0dAlas_",
            "\0LAPACKE_",
            "\0KbPACKE_",
            "\0gotoblas",
            "\0" + OWN_CORE_TABLE,
            THREAD_SETTER,
            OWN_THREAD_SETTER,
            THREAD_GETTER,
            OWN_THREAD_GETTER));

    /** An import names its DLL, so only the functions that are looked up in all DLLs need new names. */
    private static final Renaming ON_WINDOWS = new Renaming(Map.of(
            "libopenblas.dll",
            "quadrixblas.dll",
            "libopenblas_nolapack.dll",
            "quadrixblas.dll",
            THREAD_SETTER,
            OWN_THREAD_SETTER,
            THREAD_GETTER,
            OWN_THREAD_GETTER));

    /** macOS kills a process that loads a library whose signature no longer fits. */
    private static final Renaming ON_MAC = new Renaming(Map.of());

    private static final String GLIBC = "Linux with glibc 2.35 or later and libstdc++";

    /** The platform of this JVM. */
    static Platform current() {
        return of(System.getProperty("os.name", ""), System.getProperty("os.arch", ""));
    }

    /** The platform with these values of {@code os.name} and {@code os.arch}. */
    static Platform of(String system, String architecture) {
        String family = system.toLowerCase(Locale.ROOT).split(" ", -1)[0];
        String processor = switch (architecture) {
            case "amd64", "x86_64" -> "x86_64";
            case "aarch64", "arm64" -> "arm64";
            default -> architecture;
        };
        return switch (family + "-" + processor) {
            case "linux-x86_64" -> linux("linux-x86_64", "libquadmath.so.0", "libgfortran.so.5");
            case "linux-arm64" -> linux("linux-arm64", "libgfortran.so.5");
            case "mac-arm64" ->
                new Platform(
                        "macosx-arm64",
                        "macOS 15 or later",
                        List.of("libgcc_s.1.1.dylib", "libquadmath.0.dylib", "libgfortran.5.dylib"),
                        "libopenblas.0.dylib",
                        "lib%s.dylib",
                        ON_MAC);
            case "windows-x86_64" ->
                new Platform("windows-x86_64", "64-bit Windows", List.of(), "libopenblas.dll", "%s.dll", ON_WINDOWS);
            default -> throw new UnsatisfiedLinkError("There is no OpenBLAS for " + system + " on " + architecture);
        };
    }

    private static Platform linux(String name, String... runtimes) {
        return new Platform(name, GLIBC, List.of(runtimes), "libopenblas.so.0", "lib%s.so", ON_LINUX);
    }

    boolean isLinux() {
        return name.startsWith("linux");
    }

    boolean isMac() {
        return name.startsWith("macosx");
    }

    /** Every library, each after those that it needs. */
    List<String> libraries() {
        return Stream.of(runtimes, List.of(openBlas), jni())
                .flatMap(List::stream)
                .toList();
    }

    /**
     * The libraries to load before the JNI libraries. Linux finds OpenBLAS beside those, or reuses the one that an
     * earlier revision of the bundle has left in the process.
     */
    List<String> preloaded() {
        return libraries().subList(0, runtimes.size() + (isLinux() ? 0 : 1));
    }

    /** The first has BLAS and LAPACK. Only the second can call a function pointer, as setting the threads needs. */
    List<String> jni() {
        return List.of(jniPattern.replace("%s", "jniopenblas"), jniPattern.replace("%s", "jniopenblas_nolapack"));
    }

    /** The function that sets the threads of the unpacked OpenBLAS. */
    String threadSetter() {
        return renaming.of(THREAD_SETTER);
    }

    /** Why the libraries did not load, in the system's words, and what they need. */
    String explain(Throwable failure) {
        String cause = failure instanceof UnsatisfiedLinkError ? failure.getMessage() : failure.toString();
        return "OpenBLAS does not load (" + cause + "). It needs " + needs
                + ", and a cache folder from which code may run";
    }
}
