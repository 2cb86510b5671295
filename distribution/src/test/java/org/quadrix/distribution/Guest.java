package org.quadrix.distribution;

import java.util.concurrent.Callable;
import org.quadrix.discovery.Solvers;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.solve.SolverOptions;

/** Solves 2X − X² + 1 = 0 outside OSGi, and tells the kernel and the gain as {@link BareFramework} does. */
public final class Guest implements Callable<String> {
    @Override
    public String call() {
        Matrix one = Matrix.identity(1);
        RiccatiEquation plant = RiccatiEquation.of(one, one).stateWeight(one);
        // The portable kernel finds these poles with the embedded netlib.
        SolverOptions portable = SolverOptions.defaults().kernel("java");
        Solvers.closedLoop().poles(Solvers.riccati().solve(plant, portable), 1, portable);
        RiccatiSolution lqr = Solvers.riccati().solve(plant);
        return "guest " + lqr.report().kernel() + " " + lqr.gain().entry(0, 0);
    }

    public static void main(String[] arguments) {
        System.out.println(new Guest().call());
    }
}
