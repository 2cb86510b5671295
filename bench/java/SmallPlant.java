import java.util.Map;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RiccatiEquationSolverImpl;
import org.quadrix.discovery.Solvers;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolver;

/** Times Quadrix and Hipparchus on a small dense plant, warm, from Hipparchus matrices to the gain. */
public final class SmallPlant {
    private static final double WARM_UP_SECONDS = 2;
    private static final double MEASURED_SECONDS = 1;

    private SmallPlant() {}

    public static void main(String[] arguments) {
        Map<String, Matrix> plant = Measures.densePlant(Integer.parseInt(arguments[0]));
        RealMatrix a = plant.get("A").toRealMatrix();
        RealMatrix b = plant.get("B").toRealMatrix();
        RealMatrix q = plant.get("Q").toRealMatrix();
        RealMatrix r = MatrixUtils.createRealIdentityMatrix(b.getColumnDimension());
        RiccatiSolver solver = Solvers.riccati();
        RiccatiEquation equation = RiccatiEquation.of(a, b).stateWeight(q);
        RealMatrix expected = new RiccatiEquationSolverImpl(a, b, q, r).getK();
        if (solver.solve(equation).gain().toRealMatrix().subtract(expected).getNorm1() > 1e-6 * expected.getNorm1()) {
            throw new IllegalStateException("The two gains differ.");
        }
        Measures.print(Map.of(
                "seconds",
                        warm(() -> solver.solve(
                                        RiccatiEquation.of(a, b).stateWeight(q).inputWeight(r))
                                .gain()
                                .toRealMatrix()),
                "peerSeconds", warm(() -> new RiccatiEquationSolverImpl(a, b, q, r).getK())));
    }

    private static double warm(Runnable solve) {
        Measures.meanSeconds(WARM_UP_SECONDS, solve);
        return Measures.meanSeconds(MEASURED_SECONDS, solve);
    }
}
