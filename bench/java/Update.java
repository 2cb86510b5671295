import java.util.Map;
import org.quadrix.discovery.Solvers;
import org.quadrix.host.gallery.Plants;
import org.quadrix.host.gallery.Variation;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.Report;

/** Times a solve, and then its update to a changed diagonal entry of A or a changed weight of an input. */
public final class Update {
    private Update() {}

    public static void main(String[] arguments) {
        int states = Integer.parseInt(arguments[1]);
        RiccatiEquation plant = Measures.equation(
                arguments[0].equals("laplace")
                        ? Plants.laplace(states, 1)
                        : Plants.chain(states, true, Variation.seeded(1)));
        Matrix state = Matrix.sparse(states, 1, new int[] {states / 3 | 1}, new int[] {0}, new double[] {1});
        RiccatiChange change = arguments[2].equals("entry")
                ? RiccatiChange.none().addToA(state.scaledBy(-0.5), state)
                : RiccatiChange.none().reweightInput(0, 2);
        RiccatiSolver solver = Solvers.riccati();
        long start = System.nanoTime();
        RiccatiSolution first = solver.solve(plant);
        long solved = System.nanoTime();
        Report updated = solver.update(first, change).report();
        Map<String, Double> figures = Map.of(
                "seconds", (System.nanoTime() - solved) / 1e9,
                "freshSeconds", (solved - start) / 1e9,
                "residualOverX", updated.residualNorm() / updated.solutionNorm());
        Measures.print(figures);
    }
}
