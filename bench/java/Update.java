import java.util.Map;
import org.quadrix.discovery.Solvers;
import org.quadrix.host.gallery.Plants;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.Report;

/** Times a rank-2 update of the plant laplace against the faster of two fresh solves, before and after the change. */
public final class Update {
    private Update() {}

    public static void main(String[] arguments) {
        int states = Integer.parseInt(arguments[0]);
        double unit = 1 / Math.sqrt(states);
        RiccatiEquation plant = Measures.equation(Plants.laplace(states, 1));
        RiccatiChange change = RiccatiChange.none()
                .addToA(Measures.normal(states, 2, 0.1 * unit, 2), Measures.normal(states, 2, unit, 3));
        RiccatiSolver solver = Solvers.riccati();
        RiccatiSolution first = solver.solve(plant);
        long start = System.nanoTime();
        Report updated = solver.update(first, change).report();
        double seconds = (System.nanoTime() - start) / 1e9;
        Measures.print(Map.of(
                "seconds",
                seconds,
                "freshSeconds",
                Math.min(first.report().seconds(), Measures.seconds(() -> solver.solve(change.applyTo(plant)))),
                "residualOverX",
                updated.residualNorm() / updated.solutionNorm()));
    }
}
