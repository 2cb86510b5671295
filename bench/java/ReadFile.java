import java.nio.file.Path;
import org.quadrix.host.files.MatrixFiles;

/** Times the reading of one matrix in a cold JVM. */
public final class ReadFile {
    public static void main(String[] arguments) {
        long start = System.nanoTime();
        int rows = MatrixFiles.readOne(Path.of(arguments[0]), "A").rows();
        System.out.println("{\"rows\": " + rows + ", \"seconds\": " + (System.nanoTime() - start) / 1e9 + "}");
    }
}
