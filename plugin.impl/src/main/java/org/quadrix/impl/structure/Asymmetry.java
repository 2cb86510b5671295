package org.quadrix.impl.structure;

import java.util.Locale;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.Rounding;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.InvalidInputException.Flaw;

/** Accepts a weight that is unsymmetric by rounding, and refuses one that is clearly so. */
public final class Asymmetry {
    /** A weight that was printed with eight digits, or computed as an ill-conditioned product, is still meant symmetric. */
    private static final double ACCEPTED = 1e-8;

    private Asymmetry() {}

    /** The symmetric part of an acceptable weight. */
    public static Coefficient removed(String name, Coefficient weight) {
        return check(name, weight) <= Rounding.FEW
                ? weight
                : weight.plus(weight.transpose()).scaled(0.5);
    }

    /** Returns about ‖M − Mᵀ‖/‖M‖ in the Frobenius norm, or throws if that is too large. */
    public static double check(String name, Operator weight) {
        Dense probes = Dense.random(weight.rows(), 2, 3);
        Dense image = weight.times(probes);
        Dense difference = weight.transposeTimes(probes).add(-1, image);
        double gap = difference.normFrobenius();
        if (gap > ACCEPTED * image.normFrobenius()) {
            throw refusal(name, weight, largestRow(difference));
        }
        return gap == 0 ? 0 : gap / image.normFrobenius();
    }

    private static InvalidInputException refusal(String name, Operator weight, int column) {
        Dense unit = Dense.zeros(weight.rows(), 1);
        unit.set(column, 0, 1);
        Dense down = weight.times(unit);
        Dense across = weight.transposeTimes(unit);
        int row = largestRow(down.minus(across));
        String evidence = String.format(
                Locale.ROOT,
                "entry (%d, %d) is %s, but entry (%d, %d) is %s",
                row + 1,
                column + 1,
                down.get(row, 0),
                column + 1,
                row + 1,
                across.get(row, 0));
        return new InvalidInputException(
                new Flaw(name, Flaw.Kind.NOT_SYMMETRIC, evidence),
                name + " is not symmetric: " + evidence + ". If its symmetric part is meant, pass (" + name + " + "
                        + name + "')/2.");
    }

    private static int largestRow(Dense block) {
        int best = 0;
        for (int row = 1; row < block.rows(); row++) {
            if (Math.abs(block.get(row, 0)) > Math.abs(block.get(best, 0))) {
                best = row;
            }
        }
        return best;
    }
}
