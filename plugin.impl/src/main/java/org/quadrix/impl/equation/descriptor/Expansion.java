package org.quadrix.impl.equation.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.sparse.SparsePencil;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Heap;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.LimitExceededException;

/**
 * The splitting of a sparse pencil whose zeros show its form, from the series of (sE − A)⁻¹ at infinity.
 *
 * <p>With the {@link Offsets} c of the equations and d of the states, diag(sᶜ)·(sE − A)·diag(s⁻ᵈ) = J₀ + J₁/s + …. Each
 * term of the series then takes one solve with J₀. That matrix holds E₁₁ and A₂₂ at index 1, and is the saddle-point matrix
 * of E₁₁ and the constraints beyond. No projector and no Schur complement is formed.
 */
final class Expansion implements Splitting {
    /** Far above rounding, and far below every eigenvalue of J₀ that is not zero. */
    private static final double NEAR_ZERO = 1e-10;

    /** What a null vector from that shift leaves of a product, and holds of the states that are not in it. */
    private static final double NULL = 1e-6;

    /** T, W and the blocks of their solves. */
    private static final double PANELS = 8;

    private final Alignment alignment;
    private final Sparse a;
    private final Sparse e;
    private final Offsets offsets;

    /** The unit of s, in which A has the size of E. */
    private final double normRatio;

    private final List<Sparse> series = new ArrayList<>();
    private final Factorization leading;
    private final int index;
    private @Nullable FinitePart finitePart;

    /**
     * Analyses a pencil.
     *
     * @throws InvalidInputException if it is singular or of another form, as a J₀ of this condition shows
     */
    Expansion(Sparse givenA, Sparse givenE, double worstCondition) {
        alignment = Alignment.of(givenA, givenE);
        a = alignment.apply(givenA);
        e = alignment.apply(givenE);
        offsets = new Offsets(a, e);
        int[] crowded = offsets.find();
        if (crowded.length > 0) {
            throw Refusals.anotherForm("the equations in " + Refusals.named("row", userRows(crowded))
                    + " (counted from 1) either do not determine their states, or have an index above 3");
        }
        double ratio = a.normBound() / e.normBound();
        normRatio = ratio > 0 && Double.isFinite(ratio) ? PowersOfTwo.nearest(ratio) : 1;
        for (int below = 0; below <= largest(offsets.states); below++) {
            series.add(offsets.part(e, 1, below).plus(-1 / normRatio, offsets.part(a, 0, below)));
        }
        leading = factor(series.get(0), worstCondition).orElseThrow(this::diagnosis);
        List<Dense> terms = terms(Dense.random(a.rows(), 1, 1), false, largest(offsets.equations), 0);
        index = 1
                + IntStream.range(0, terms.size())
                        .filter(power -> terms.get(power).maxAbs() > 0)
                        .max()
                        .orElse(0);
    }

    private static Optional<Factorization> factor(Sparse matrix, double worstCondition) {
        try {
            Factorization factors = new SparsePencil(matrix, Sparse.zero(matrix.rows(), matrix.rows())).factor(0, 0);
            return Optional.of(factors).filter(found -> Invertibility.condition(matrix, () -> found) < worstCondition);
        } catch (SingularException singular) {
            return Optional.empty();
        }
    }

    /** Finds the null vectors of J₀ by inverse iteration. If one is null for the whole pencil, that is singular. */
    private InvalidInputException diagnosis() {
        Sparse j = series.get(0);
        Factorization near = new SparsePencil(j, Sparse.identity(j.rows())).factor(NEAR_ZERO * j.normBound(), 0);
        Dense right = near.solve(near.solve(Dense.random(j.rows(), 1, 1)));
        Dense left = near.solveTransposed(near.solveTransposed(Dense.random(j.rows(), 1, 1)));
        int[] rows = userRows(support(left));
        Predicate<Sparse> losesRight =
                matrix -> matrix.times(right).maxAbs() <= NULL * matrix.normBound() * right.maxAbs();
        Predicate<Sparse> losesLeft =
                matrix -> matrix.transposeTimes(left).maxAbs() <= NULL * matrix.normBound() * left.maxAbs();
        return Stream.of(a, e).allMatch(losesRight) || Stream.of(a, e).allMatch(losesLeft)
                ? Refusals.singular(rows, support(right))
                : Refusals.anotherForm("a combination of " + Refusals.named("row", rows)
                        + " (counted from 1) is a constraint that the zeros of E and A do not show");
    }

    private static int[] support(Dense vector) {
        double least = NULL * vector.maxAbs();
        return IntStream.range(0, vector.rows())
                .filter(row -> Math.abs(vector.get(row, 0)) > least)
                .toArray();
    }

    private int[] userRows(int[] rows) {
        return Arrays.stream(rows).map(row -> alignment.rows()[row]).toArray();
    }

    private static int largest(int[] values) {
        return Arrays.stream(values).max().orElse(0);
    }

    /** The coefficients in the aligned (sE − A)⁻¹·block, or with the transpose, from the lowest power of s to the highest. */
    private List<Dense> terms(Dense block, boolean transposed, int highest, int lowest) {
        int[] negated = Arrays.stream(offsets.states).map(offset -> -offset).toArray();
        int[] before = transposed ? negated : offsets.equations;
        int[] after = transposed ? offsets.equations : negated;
        List<Dense> terms = Stream.generate(() -> Dense.zeros(block.rows(), block.columns()))
                .limit(highest - lowest + 1)
                .toList();
        List<Dense> solved = new ArrayList<>();
        for (int power = largest(before); power >= lowest - largest(after); power--) {
            Dense side = Dense.zeros(block.rows(), block.columns());
            copyRows(block, before, power, side);
            for (int below = 1; below < series.size() && below <= solved.size(); below++) {
                Dense earlier = solved.get(solved.size() - below);
                side.add(
                        -1,
                        transposed
                                ? series.get(below).transposeTimes(earlier)
                                : series.get(below).times(earlier));
            }
            Dense next = side.maxAbs() == 0 ? side : transposed ? leading.solveTransposed(side) : leading.solve(side);
            solved.add(next);
            for (int wanted = lowest; wanted <= highest; wanted++) {
                copyRows(next, after, wanted - power, terms.get(wanted - lowest));
            }
        }
        for (int power = lowest; power <= highest; power++) {
            terms.get(power - lowest).scale(Math.pow(normRatio, -1 - power));
        }
        return terms;
    }

    private static void copyRows(Dense source, int[] labels, int label, Dense target) {
        double[] from = source.data();
        double[] to = target.data();
        for (int column = 0; column < source.columns(); column++) {
            int read = source.index(0, column);
            int write = target.index(0, column);
            for (int row = 0; row < labels.length; row++) {
                if (labels[row] == label) {
                    to[write + row] = from[read + row];
                }
            }
        }
    }

    Alignment alignment() {
        return alignment;
    }

    /** The aligned pencil with these inputs. */
    RiccatiEquation alignedPlant(Dense b) {
        return RiccatiEquation.of(Matrices.toMatrix(a), Matrices.toMatrix(alignment.fromEquations(b)))
                .massMatrix(Matrices.toMatrix(e));
    }

    /** The {@link #residue()} of the aligned pencil. */
    Operator alignedResidue() {
        return Operator.of(
                a.rows(),
                a.rows(),
                block -> terms(block, false, -1, -1).get(0),
                block -> terms(block, true, -1, -1).get(0));
    }

    @Override
    public int differential() {
        return Arrays.stream(offsets.states).sum()
                - Arrays.stream(offsets.equations).sum();
    }

    @Override
    public int index() {
        return index;
    }

    @Override
    public Balancing units() {
        return new Balancing(
                alignment.toCostates(Dense.zeros(a.rows(), 1).fill(1)).toArray(),
                alignment.units().states());
    }

    @Override
    public Operator residue() {
        Operator aligned = alignedResidue();
        return Operator.of(
                a.rows(),
                a.rows(),
                block -> alignment.toStates(aligned.times(alignment.fromEquations(block))),
                block -> alignment.toCostates(aligned.transposeTimes(alignment.toStates(block))));
    }

    @Override
    public List<Dense> polynomial(Dense block, boolean transposed) {
        List<Dense> terms = terms(
                transposed ? alignment.toStates(block) : alignment.fromEquations(block), transposed, index - 1, 0);
        terms.stream().skip(1).forEach(Expansion::dropRounding);
        return terms.stream()
                .map(transposed ? alignment::toCostates : alignment::toStates)
                .toList();
    }

    private static void dropRounding(Dense term) {
        for (int column = 0; column < term.columns(); column++) {
            Dense entries = term.columnRange(column, column + 1);
            double least = Cancellation.ROUNDING * entries.maxAbs();
            entries.set(Dense.of(
                    term.rows(), 1, (row, only) -> Math.abs(entries.get(row, 0)) <= least ? 0 : entries.get(row, 0)));
        }
    }

    @Override
    public FinitePart finitePart() {
        if (finitePart == null) {
            finitePart = differential() == 0 ? FinitePart.idle(a.rows()) : eliminated();
        }
        return finitePart;
    }

    private FinitePart eliminated() {
        int count = differential();
        if (count > DenseLimits.PRACTICAL) {
            throw new LimitExceededException("With a singular E, X and other dense results are practical up to "
                    + DenseLimits.PRACTICAL + " differential states, but this plant has " + count
                    + ". Find the gain alone, with lqr or kalman.");
        }
        Heap.require(
                PANELS * a.rows() * count,
                "Eliminating the algebraic states",
                "find the gain alone, with the solver gain");
        Operator residue = alignedResidue();
        int[] states = e.occupiedColumns();
        Dense start;
        if (states.length == count) {
            start = unitColumns(states);
        } else {
            // Constraints tie these states together, so those are kept that are the most independent.
            int[] massive = states;
            Dense span = residue.times(e.times(Dense.random(a.rows(), count, 1)));
            states = Arrays.stream(PivotedQr.of(span.selectRows(massive).transpose(), 0)
                            .pivots())
                    .map(place -> massive[place])
                    .sorted()
                    .toArray();
            start = Lu.of(span.selectRows(states)).solveRight(span);
        }
        Dense t = alignment.toStates(residue.times(e.times(start)));
        Dense w = residue.transposeTimes(unitColumns(states));
        double[] units = alignment.units().states();
        double[] kept = Arrays.stream(states).mapToDouble(state -> units[state]).toArray();
        double[] inverses = Arrays.stream(kept).map(unit -> 1 / unit).toArray();
        t.scaleColumns(inverses);
        w.scaleColumns(kept);
        Dense image = a.times(
                t.copy().scaleRows(Arrays.stream(units).map(unit -> 1 / unit).toArray()));
        return new FinitePart(states, t, alignment.toCostates(w), w.transposeTimes(image));
    }

    private Dense unitColumns(int[] states) {
        return Dense.of(a.rows(), states.length, (row, column) -> row == states[column] ? 1 : 0);
    }
}
