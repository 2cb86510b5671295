import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.quadrix.discovery.Solvers;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.DiscreteRiccatiSolver;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolver;

/** Times {@code care} or {@code dare} on a plant's file, warm, from Hipparchus matrices to the gain. */
public final class SmallPlant {
    private static final double WARM_UP_SECONDS = 4;
    private static final double BATCH_SECONDS = 0.2;
    private static final int BATCHES = 5;

    private SmallPlant() {}

    public static void main(String[] arguments) throws IOException {
        ByteBuffer file =
                ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[1]))).order(ByteOrder.LITTLE_ENDIAN);
        Runnable solve = solve(arguments[0], next(file), next(file), next(file));
        Measures.meanSeconds(WARM_UP_SECONDS, solve);
        double best = DoubleStream.generate(() -> Measures.meanSeconds(BATCH_SECONDS, solve))
                .limit(BATCHES)
                .min()
                .orElseThrow();
        Measures.print(Map.of("seconds", best));
    }

    private static Runnable solve(String solver, RealMatrix a, RealMatrix b, RealMatrix q) {
        RealMatrix r = MatrixUtils.createRealIdentityMatrix(b.getColumnDimension());
        RiccatiSolver care = Solvers.riccati();
        DiscreteRiccatiSolver dare = Solvers.discreteRiccati();
        if (solver.equals("care")) {
            return () -> care.solve(RiccatiEquation.of(a, b).stateWeight(q).inputWeight(r))
                    .gain()
                    .toRealMatrix();
        }
        return () -> dare.solve(DiscreteRiccatiEquation.of(a, b).stateWeight(q).inputWeight(r))
                .gain()
                .toRealMatrix();
    }

    /** The next matrix of a MAT 4 file, whose header holds its type, rows, columns, complexity and the length of its name. */
    private static RealMatrix next(ByteBuffer file) {
        int[] header = {file.getInt(), file.getInt(), file.getInt(), file.getInt(), file.getInt()};
        file.position(file.position() + header[4]);
        double[] entries = DoubleStream.generate(file::getDouble)
                .limit((long) header[1] * header[2])
                .toArray();
        return Matrix.dense(header[1], header[2], entries).toRealMatrix();
    }
}
