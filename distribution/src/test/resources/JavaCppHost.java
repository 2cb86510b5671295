import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack.MklSetNumThreadsLocal;

/**
 * A host with its own JavaCPP and OpenBLAS, which fails if its guest has changed either. Its first argument says who
 * loads OpenBLAS first, and the second where the guest lives. The others are the guest's jars.
 */
public class JavaCppHost {
    private static final int THREADS = 2;

    public static void main(String[] arguments) throws Exception {
        boolean hostFirst = arguments[0].equals("host");
        List<String> jars = List.of(arguments).subList(2, arguments.length);
        if (hostFirst) {
            openblas.blas_set_num_threads(THREADS);
        }
        Properties before = (Properties) System.getProperties().clone();
        switch (arguments[1]) {
            case "osgi" -> Class.forName("org.quadrix.distribution.BareFramework")
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) jars.toArray(String[]::new));
            case "container" -> solve(container(jars));
            default -> solve(ClassLoader.getSystemClassLoader());
        }
        for (String name : System.getProperties().stringPropertyNames()) {
            require(before.containsKey(name) || !name.matches(".*(javacpp|quadrix).*"), "the guest has set " + name);
        }
        require(threads() == THREADS, "the host's OpenBLAS has lost its threads");
        require(
                Thread.getAllStackTraces().keySet().stream()
                        .anyMatch(thread -> thread.getName().equals("JavaCPP Deallocator") && !thread.isInterrupted()),
                "the host's JavaCPP has lost its deallocator");
        require(openblas.cblas_ddot(2, new double[] {1, 2}, 1, new double[] {3, 4}, 1) == 11, "the host's BLAS is broken");
    }

    /** JavaCPP's own getter only repeats what it has set. So this asks OpenBLAS, through a pointer that returns an int. */
    private static int threads() {
        Loader.load(openblas.class);
        MklSetNumThreadsLocal getter = new MklSetNumThreadsLocal() {};
        getter.put(Loader.addressof("openblas_get_num_threads"));
        return getter.call(0);
    }

    private static ClassLoader container(List<String> jars) throws Exception {
        URL[] urls = new URL[jars.size()];
        for (int index = 0; index < urls.length; index++) {
            urls[index] = Path.of(jars.get(index)).toUri().toURL();
        }
        return new URLClassLoader(urls, JavaCppHost.class.getClassLoader());
    }

    private static void solve(ClassLoader guest) throws Exception {
        Class<?> program = guest.loadClass("org.quadrix.distribution.Guest");
        System.out.println(((Callable<?>) program.getConstructor().newInstance()).call());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
