package org.quadrix.control;

import java.util.List;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.Report;

/**
 * An output feedback whose loop with the whole plant has been shown to be stable. With z⁺ for z' in discrete time, it is
 *
 * <pre>z' = Ac·z + Bc·y + Br·r        u = Cc·z + Dc·y + Dr·r</pre>
 *
 * @param system the controller as a plant, whose A, B, C and D are Ac, Bc, Cc and Dc
 * @param br Br, with a column for each of the tracked outputs
 * @param tracked the outputs that have a reference, counted from 0
 * @param costRatio the part of the cost that a controller can change, over that of the optimal controller
 * @param margins those of the loop
 * @param hankelValues those of the optimal controller's coprime factors, if this one is their truncation
 * @param steps for a picture, the response of the outputs to a unit step in each reference or, if there is none, in a
 *     disturbance at each input
 * @param regulator the state feedback that it stands for, with the integrals as the last states
 * @param filter the Kalman filter that it stands for. Behind a hold, both are those of a large plant's projection
 * @param report how it was found and checked
 */
public record Controller(
        StateSpace system,
        Matrix br,
        List<Integer> tracked,
        double costRatio,
        Margins margins,
        List<Double> hankelValues,
        List<Response> steps,
        Regulator regulator,
        Estimator filter,
        Report report) {
    /** Copies the lists. */
    public Controller {
        tracked = List.copyOf(tracked);
        hankelValues = List.copyOf(hankelValues);
        steps = List.copyOf(steps);
    }

    /** The number of states, with the integrals. */
    public int order() {
        return system.states();
    }

    /** Ac. */
    public Matrix ac() {
        return system.a();
    }

    /** Bc. */
    public Matrix bc() {
        return system.b();
    }

    /** Cc. */
    public Matrix cc() {
        return system.c().orElseThrow();
    }

    /** Dc. */
    public Matrix dc() {
        return system.d().orElseThrow();
    }

    /** Dr, which is zero: a reference acts through its integral alone. */
    public Matrix dr() {
        return Matrix.zero(cc().rows(), br.columns());
    }
}
