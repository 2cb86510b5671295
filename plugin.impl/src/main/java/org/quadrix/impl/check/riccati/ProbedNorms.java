package org.quadrix.impl.check.riccati;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.GrowingColumns;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.Evidence.Norms;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.structure.Coefficient;

/**
 * The sizes of a large equation's terms, from a few passes over X with seeded random vectors. Each 2-norm is estimated from
 * below, over a Krylov space of its own matrix.
 *
 * @param asymmetry about ‖X − Xᵀ‖/‖X‖
 * @param costShare the residual beside the cost Q + G·K, of which X is the sum over time. So it is about a bound on the
 *     relative error of X. It is taken both in norm and state by state, so that no choice of units can hide an error
 */
record ProbedNorms(Norms norms, double asymmetry, double costShare) {
    /** Enough for the length of every single row to a factor of about ten. */
    private static final int FIRST_PROBES = 4;

    /** After these, a norm is as a rule within a tenth. */
    private static final int KRYLOV_PASSES = 3;

    private static final long SEED = 0xc4ec;

    static ProbedNorms of(StructuredEquation plant, Operator x, Operator gain, Operator reach) {
        Dense probes = Dense.random(x.rows(), FIRST_PROBES, SEED);
        StructuredEquation.Products first = plant.times(x, gain, probes, probes);
        double byState = largestRowRatio(first.residual(), plant.q(), probes, first.inputCost());
        if (!first.residual().isFinite()) {
            double none = Double.NaN;
            return new ProbedNorms(new Norms(Double.POSITIVE_INFINITY, none, none, none, none, none), none, none);
        }
        Space residual = new Space(first.residual(), 2);
        Space inputCost = new Space(first.inputCost(), 1);
        Space solution = new Space(first.solution(), 1);
        double feedback = 0;
        for (int pass = 0; pass < KRYLOV_PASSES; pass++) {
            int split = residual.newest.columns();
            Dense block = Dense.beside(residual.newest, inputCost.newest);
            StructuredEquation.Products images = plant.times(x, gain, block, solution.newest);
            residual.add(images.residual().columnRange(0, split));
            inputCost.add(images.inputCost().columnRange(split, block.columns()));
            solution.add(images.solution());
            feedback = Math.max(feedback, reach.times(images.coupling()).normFrobenius());
        }
        double weight = plant.q().normEstimate();
        double a = plant.a().normBound();
        double outer = solution.norm() * (plant.e().normBound() + plant.step() * a);
        Norms norms = new Norms(
                residual.norm(), solution.norm(), weight, inputCost.norm(), a * outer, (a + feedback) * outer);
        double inNorm = norms.residual() == 0 ? 0 : norms.residual() / (weight + norms.inputCost());

        return new ProbedNorms(norms, asymmetry(probes, first.solution()), Math.max(inNorm, byState));
    }

    /** Each of the entries of Zᵀ(X − Xᵀ)Z beside the diagonal has about the size of ‖X − Xᵀ‖ in the Frobenius norm. */
    private static double asymmetry(Dense probes, Dense images) {
        Dense form = probes.transposeTimes(images);
        double gap = form.minus(form.transpose()).normFrobenius();
        return gap == 0 ? 0 : gap / (images.normFrobenius() * Math.sqrt(FIRST_PROBES - 1.0));
    }

    /** Among many rows, some meet short probes by chance. So where Q shows its diagonal, half of what that should give counts. */
    private static double largestRowRatio(Dense residual, Coefficient q, Dense probes, Dense inputCost) {
        Dense weight = q.times(probes);
        double sure = q.isSparse() && q.lowRank().rank() == 0 ? FIRST_PROBES * Math.sqrt(2 / Math.PI) / 2 : 0;
        double largest = 0;
        for (int row = 0; row < residual.rows(); row++) {
            double error = 0;
            double cost = Double.MIN_NORMAL;
            for (int column = 0; column < residual.columns(); column++) {
                error += Math.abs(residual.get(row, column));
                cost += Math.abs(weight.get(row, column)) + Math.abs(inputCost.get(row, column));
            }
            largest = Math.max(
                    largest, error / Math.max(cost, sure * Math.abs(q.sparse().get(row, row))));
        }
        return largest;
    }

    /** An orthonormal Krylov basis, and its image under the matrix. */
    private static final class Space {
        private final KrylovBasis basis;
        private final GrowingColumns images;
        private Dense newest;

        Space(Dense start, int width) {
            basis = new KrylovBasis(start.rows());
            images = new GrowingColumns(start.rows());
            newest = basis.extend(start.columnRange(0, width));
        }

        void add(Dense image) {
            images.append(image);
            newest = basis.extend(image);
        }

        double norm() {
            return images.all().norm2();
        }
    }
}
