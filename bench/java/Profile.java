import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.quadrix.discovery.Solvers;
import org.quadrix.host.gallery.Plants;
import org.quadrix.host.gallery.Quadratics;
import org.quadrix.host.gallery.Variation;
import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.solve.SolverOptions;

/** Solves a model once on one thread, and reports the time and the operations of the kernel calls. */
public final class Profile {
    private static final int ORDER = 1024;
    private static final SolverOptions OPTIONS =
            SolverOptions.defaults().threads(1).kernel(CountingKernel.NAME);

    private Profile() {}

    public static void main(String[] arguments) {
        int size = Integer.parseInt(arguments[1]);
        Map<String, Matrix> model = switch (arguments[0]) {
            case "laplace" -> Plants.laplace(size, 1);
            case "chain" -> Plants.chain(size, true, Variation.seeded(1));
            case "dqbd" -> Quadratics.dqbd(size, 1);
            default -> Measures.densePlant(size);
        };
        Map<String, Double> figures = new HashMap<>(Map.of("dgemmRate", productRate(CountingKernel.INNER)));
        figures.put("seconds", Measures.seconds(() -> solve(model)));
        figures.putAll(CountingKernel.TOTALS);
        Measures.print(figures);
    }

    private static void solve(Map<String, Matrix> model) {
        if (model.containsKey("Q")) {
            Solvers.riccati().solve(Measures.equation(model), OPTIONS);
        } else {
            Solvers.quadratic().solve(QuadraticEquation.of(model.get("A"), model.get("B"), model.get("C")), OPTIONS);
        }
    }

    private static double productRate(Kernel kernel) {
        Block factor = Block.of(new Random(1).doubles(ORDER * ORDER).toArray(), 0, ORDER, ORDER, ORDER);
        Block product = Block.zeros(ORDER, ORDER);
        double fastest = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < 6; attempt++) {
            fastest = Math.min(
                    fastest, Measures.seconds(() -> kernel.multiply(1, factor, false, factor, false, 0, product)));
        }
        return 2 * Math.pow(ORDER, 3) / fastest;
    }
}
