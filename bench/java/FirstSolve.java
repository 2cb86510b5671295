import java.util.Map;
import org.quadrix.discovery.Solvers;
import org.quadrix.host.gallery.Plants;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolver;

/** Times the first large solve of a JVM. As for the launcher's seconds, the kernel is loaded before. */
public final class FirstSolve {
    private FirstSolve() {}

    public static void main(String[] arguments) {
        RiccatiSolver solver = Solvers.riccati();
        solver.solve(Measures.equation(Measures.densePlant(64)));
        RiccatiEquation plant = Measures.equation(Plants.laplace(Integer.parseInt(arguments[0]), 1));
        Measures.print(Map.of("seconds", Measures.seconds(() -> solver.solve(plant))));
    }
}
