package org.quadrix.openblas;

import java.util.List;
import java.util.Locale;

/**
 * The file names of the native libraries on one platform.
 *
 * @param name the platform as JavaCPP calls it
 * @param runtimes the libraries that OpenBLAS needs, each after those that it needs itself
 * @param openBlas OpenBLAS and LAPACK
 * @param jniPattern the file name of a JNI library, with %s for its bare name
 */
record Platform(String name, List<String> runtimes, String openBlas, String jniPattern) {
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
            case "linux-x86_64" ->
                new Platform(
                        "linux-x86_64",
                        List.of("libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5"),
                        "libopenblas.so.0",
                        "lib%s.so");
            case "linux-arm64" ->
                new Platform(
                        "linux-arm64", List.of("libgcc_s.so.1", "libgfortran.so.5"), "libopenblas.so.0", "lib%s.so");
            case "mac-arm64" ->
                new Platform(
                        "macosx-arm64",
                        List.of("libgcc_s.1.1.dylib", "libquadmath.0.dylib", "libgfortran.5.dylib"),
                        "libopenblas.0.dylib",
                        "lib%s.dylib");
            case "windows-x86_64" -> new Platform("windows-x86_64", List.of(), "libopenblas.dll", "%s.dll");
            default -> throw new UnsatisfiedLinkError("There is no OpenBLAS for " + system + " on " + architecture);
        };
    }

    /** Whether the system finds a library's dependencies beside it, without their being loaded first. */
    boolean findsNeighbours() {
        return name.startsWith("linux");
    }

    /** The file name of a JNI library. */
    String jni(String library) {
        return jniPattern.replace("%s", library);
    }
}
