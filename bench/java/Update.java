import java.util.Map;
import org.quadrix.matrix.Matrix;
import org.quadrix.discovery.Solvers;
import org.quadrix.host.gallery.Plants;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.Report;

/** Times a rank-2 update of A or Q in the plant laplace against a fresh solve of the changed plant. */
public final class Update {
    private Update() {}

    public static void main(String[] arguments) {
        int states = Integer.parseInt(arguments[0]);
        double unit = 1 / Math.sqrt(states);
        RiccatiEquation plant = Measures.equation(Plants.laplace(states, 1));
        Matrix u = Measures.normal(states, 2, unit, 2);
        RiccatiChange change = arguments[1].equals("A")
                ? RiccatiChange.none().addToA(u.scaledBy(0.1), Measures.normal(states, 2, unit, 3))
                : RiccatiChange.none().addToQ(u, Matrix.diagonal(10, 10));
        RiccatiSolver solver = Solvers.riccati();
        RiccatiSolution first = solver.solve(plant);
        long start = System.nanoTime();
        Report updated = solver.update(first, change).report();
        double seconds = (System.nanoTime() - start) / 1e9;
        Measures.print(Map.of(
                "seconds",
                seconds,
                "freshSeconds",
                Measures.seconds(() -> solver.solve(change.applyTo(plant))),
                "residualOverX",
                updated.residualNorm() / updated.solutionNorm()));
    }
}
