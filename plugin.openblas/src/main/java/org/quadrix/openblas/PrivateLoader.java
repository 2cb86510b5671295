package org.quadrix.openblas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;

/**
 * Defines this bundle's own copy of JavaCPP, and the classes that call it, apart from any copy that the host has.
 * JavaCPP cannot be moved to another package, because its JNI libraries name its classes. So its files lie under {@link
 * #ROOT}, where no other class loader or module finds them.
 */
final class PrivateLoader extends ClassLoader {
    /** Where bnd.bnd puts the files of JavaCPP and OpenBLAS. */
    static final String ROOT = "META-INF/private/";

    /** The start of the names of the classes that call JavaCPP. */
    static final String CALLERS = "org.quadrix.openblas.jni.";

    private static final String SETTINGS = "org.bytedeco.javacpp.";

    /** The classes of JavaCPP that read its system properties. */
    private static final Set<String> CONFIGURED =
            Set.of(SETTINGS + "Loader", SETTINGS + "Pointer", SETTINGS + "tools.Logger");

    static {
        registerAsParallelCapable();
    }

    PrivateLoader() {
        super("quadrix-openblas", PrivateLoader.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(CALLERS) && !name.startsWith("org.bytedeco.")) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : define(name);
        }
    }

    private Class<?> define(String name) throws ClassNotFoundException {
        String file = "/" + (name.startsWith(CALLERS) ? "" : ROOT) + name.replace('.', '/') + ".class";
        try (InputStream content = PrivateLoader.class.getResourceAsStream(file)) {
            if (content == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = CONFIGURED.contains(name) ? withOwnSettings(content.readAllBytes()) : content.readAllBytes();
            // Without a code source, the launcher's class archive would leave these classes out.
            return defineClass(name, code, 0, code.length, PrivateLoader.class.getProtectionDomain());
        } catch (IOException failure) {
            throw new ClassNotFoundException(name, failure);
        }
    }

    /**
     * System properties are shared with the host's JavaCPP, so this copy may neither set nor obey them. Its constants
     * get names that nobody sets. The one that lets it load libraries unless it is other than "true" gets the name of a
     * property that always is.
     */
    private static byte[] withOwnSettings(byte[] code) {
        return new String(code, ISO_8859_1)
                .replace(constant(SETTINGS + "loadLibraries"), constant("java.version"))
                .replace(SETTINGS, "quadrix.javacpp.copy.")
                .getBytes(ISO_8859_1);
    }

    /** A short ASCII string as a class file holds it, after its length in two bytes. */
    private static String constant(String text) {
        return "\0" + (char) text.length() + text;
    }
}
