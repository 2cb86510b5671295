package org.quadrix.impl.equation.descriptor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Heap;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/**
 * The optimal control of a plant with a singular E. On the consistent states x = T·ξ + G·u of its {@link Splitting}, with
 * G = M₀B, the weights are TᵀQT, Tᵀ(QG + S) and R + GᵀQG + GᵀS + SᵀG. The gain K̂ of that ordinary plant gives K = K̂·WᵀE,
 * for which KG = 0, so that u = −Kx closes no algebraic loop. Its X̂ gives X = W·X̂·Wᵀ.
 */
public final class DescriptorEquation {
    /** A dense solve of this many states takes some seconds, and needs no damping. */
    private static final int ELIMINATED_UP_TO = 2 * DenseLimits.QUICK;

    private final RiccatiForm form;
    private final Splitting splitting;
    private final Operator e;
    private final Dense b;

    /** G, and the matrices of the input's derivatives. */
    private final List<Dense> direct;

    private DescriptorEquation(RiccatiForm form) {
        this.form = form;
        RiccatiEquation given = form.matrices();
        Matrix mass = given.e().orElseThrow();
        Heap.require(
                8.0 * given.inputs() * (form.states() + given.inputs()),
                "A plant with a singular E and " + given.inputs() + " inputs",
                "use fewer inputs");
        splitting = Splitting.of(given.a(), mass);
        e = operator(mass);
        b = Matrices.toDense(given.b());
        direct = splitting.polynomial(b, false);
    }

    /**
     * The analysis of an equation, if its E is singular and it is not {@link #restricted()} already.
     *
     * @throws InvalidInputException if its pencil cannot be split
     */
    public static Optional<DescriptorEquation> of(RiccatiForm form) {
        return form.residue() == null && Splitting.isNeeded(form.matrices().e())
                ? Optional.of(new DescriptorEquation(form))
                : Optional.empty();
    }

    private static Operator operator(Matrix matrix) {
        return new NestedMatrices().operator(matrix);
    }

    /**
     * The analysis of the same equation with the last digit of each entry of A and E changed, which draws all rounding errors
     * anew. It is empty where the zeros of the pencil show its form, so that no rank was decided.
     */
    public Optional<DescriptorEquation> shaken() {
        if (splitting instanceof Expansion) {
            return Optional.empty();
        }
        RiccatiEquation given = form.matrices();
        RiccatiEquation other = RiccatiEquation.of(shaken(given.a(), 1), given.b())
                .massMatrix(shaken(given.e().orElseThrow(), 2))
                .stateWeight(given.q())
                .inputWeight(given.r());
        return Optional.of(new DescriptorEquation(
                new RiccatiForm(form.region(), given.s().map(other::crossWeight).orElse(other))));
    }

    private static Matrix shaken(Matrix matrix, long seed) {
        Dense entries = Matrices.toDense(matrix);
        Dense signs = Dense.random(entries.rows(), entries.columns(), seed);
        return Matrices.toMatrix(Dense.of(
                entries.rows(),
                entries.columns(),
                (row, column) ->
                        entries.get(row, column) * (1 + Math.copySign(Math.ulp(1.0), signs.get(row, column)))));
    }

    /** The user's equation. */
    public RiccatiForm form() {
        return form;
    }

    /** The split of its pencil. */
    public Splitting splitting() {
        return splitting;
    }

    /** G, and then the matrices through which the derivatives of the input reach the states. */
    public List<Dense> direct() {
        return direct;
    }

    /** Whether there is a {@link #restricted()} equation. Discrete Cayley transforms make the drift from a constraint grow. */
    public boolean allowsSweeps() {
        return splitting instanceof Expansion
                && splitting.differential() > 0
                && (form.region() == Region.CONTINUOUS || splitting.index() == 1);
    }

    /** Whether sweeps on that equation are likely to be quicker than elimination. */
    public boolean favoursSweeps() {
        return allowsSweeps() && splitting.differential() > ELIMINATED_UP_TO;
    }

    /** Throws {@link InvalidInputException} if the cost weighs a state that follows more than the present input. */
    public DescriptorEquation requireProper() {
        Operator q = operator(form.matrices().q());
        Dense s = cross();
        for (int derivative = 1; derivative < direct.size(); derivative++) {
            Dense term = direct.get(derivative);
            Dense weighed = Cancellation.product(q, term, Cancellation.UNWEIGHED);
            boolean crossed = Cancellation.product(s.transposed(), term, Cancellation.UNWEIGHED)
                            .maxAbs()
                    > 0;
            if (crossed || weighed.maxAbs() > 0) {
                throw isRounding(weighed.maxAbs() > 0 ? q : s.transposed(), derivative)
                        ? Refusals.tooStiff()
                        : Refusals.improper(form.region(), culprits(weighed.maxAbs() > 0 ? weighed : s, term));
            }
        }
        return this;
    }

    /** Whether what a weight sees of a derivative of the input loses its first digit when the pencil is {@link #shaken()}. */
    private boolean isRounding(Operator weight, int derivative) {
        Dense seen = weight.times(direct.get(derivative));
        return shaken().filter(other -> other.direct.size() <= derivative
                        || 10
                                        * weight.times(other.direct.get(derivative))
                                                .minus(seen)
                                                .maxAbs()
                                > seen.maxAbs())
                .isPresent();
    }

    private static int[] culprits(Dense weighed, Dense term) {
        int[] following = IntStream.range(0, term.rows())
                .filter(row -> term.rowRange(row, row + 1).maxAbs() > 0)
                .toArray();
        int[] both = Arrays.stream(following)
                .filter(row -> weighed.rowRange(row, row + 1).maxAbs() > 0)
                .toArray();
        return both.length > 0 ? both : following;
    }

    private Dense cross() {
        return form.matrices().s().map(Matrices::toDense).orElseGet(() -> Dense.zeros(b.rows(), b.columns()));
    }

    /** QG + S. */
    public Dense crossWeight() {
        return Cancellation.product(form.weight(), direct.get(0), Cancellation.ROUNDING)
                .add(1, cross());
    }

    /** R + GᵀQG + GᵀS + SᵀG. */
    public Dense inputWeight() {
        Dense r = Matrices.toDense(form.matrices().r());
        Asymmetry.check("R", r);
        Dense g = direct.get(0);
        return r.add(1, g.transposeTimes(crossWeight()))
                .add(1, cross().transposeTimes(g))
                .symmetrize();
    }

    /** The ordinary equation of ξ. */
    public RiccatiForm reduced() {
        requireProper();
        FinitePart finite = splitting.finitePart();
        Dense t = finite.t();
        Dense q = t.transposeTimes(Cancellation.product(form.weight(), t, Cancellation.ROUNDING));
        RiccatiEquation plant =
                RiccatiEquation.of(Matrices.toMatrix(finite.a()), Matrices.toMatrix(finite.ofInputs(b)));
        return new RiccatiForm(
                form.region(),
                weighted(
                        plant,
                        Matrices.toMatrix(q.symmetrize()),
                        Cancellation.product(t.transposed(), crossWeight(), Cancellation.ROUNDING)));
    }

    /**
     * The same equation on all states, for iterations that never leave the finite part. It has the user's sparse A, E and Q,
     * in another order of the rows and in other units, and only the parts of B and QG + S that belong to the finite part.
     */
    public RiccatiForm restricted() {
        requireProper();
        Expansion sparse = (Expansion) splitting;
        Operator residue = splitting.residue();
        double[] units = splitting.units().states();
        Dense s = e.transposeTimes(residue.transposeTimes(crossWeight()));
        return new RiccatiForm(
                form.region(),
                weighted(
                        sparse.alignedPlant(e.times(residue.times(b))),
                        Matrices.toMatrix(form.weight().scaled(units, units)),
                        s.scaleRows(units)),
                sparse.alignedResidue());
    }

    private RiccatiEquation weighted(RiccatiEquation plant, Matrix q, Dense s) {
        RiccatiEquation equation = plant.stateWeight(q).inputWeight(Matrices.toMatrix(inputWeight()));
        return s.maxAbs() == 0 ? equation : equation.crossWeight(Matrices.toMatrix(s));
    }

    /** (I + KG)⁻¹K, which gives the input from the finite part of the state alone. */
    public Dense resolved(Matrix gain) {
        Dense k = Matrices.toDense(gain);
        Lu loop = Lu.of(k.times(direct.get(0)).addToDiagonal(1));
        if (loop.isSingular()) {
            throw new InvalidInputException("The gain closes an algebraic loop that has no solution.");
        }
        return loop.solve(k);
    }

    /** Whether a gain feeds back more than a share of what the input, from this derivative on, puts into the states. */
    public boolean feedsBack(Matrix gain, int derivative, double share) {
        double[] units = splitting.units().states();
        double[] inverses = Arrays.stream(units).map(unit -> 1 / unit).toArray();
        Dense k = KrylovBasis.normalized(Matrices.toDense(gain).transpose().scaleRows(units));
        return direct.stream()
                .skip(derivative)
                .anyMatch(term ->
                        k.transposeTimes(KrylovBasis.normalized(term.copy().scaleRows(inverses)))
                                        .maxAbs()
                                > share);
    }

    /** The gain of the reduced equation that gives the same inputs as one of the user's. */
    public Matrix toReducedGain(Matrix gain) {
        return Matrices.toMatrix(resolved(gain).times(splitting.finitePart().t()));
    }

    /** The user's gain for one of the reduced equation. */
    public Matrix fromReducedGain(Matrix gain) {
        return Matrices.toMatrix(e.transposeTimes(splitting.finitePart().w().timesTranspose(Matrices.toDense(gain)))
                .transpose());
    }

    /** The X of the reduced equation that gives the same costs as one of the user's. */
    public Matrix toReducedSolution(Matrix x) {
        Dense images = e.times(splitting.finitePart().t());
        return Matrices.toMatrix(images.transposeTimes(operator(x).times(images)));
    }

    /** The user's X for one of the reduced equation, with all its entries unless the plant is large. */
    public Matrix fromReducedSolution(Matrix x) {
        Dense w = splitting.finitePart().w();
        Dense half = w.times(Matrices.toDense(x));
        return form.states() <= DenseLimits.PRACTICAL
                ? Matrices.toMatrix(half.timesTranspose(w).symmetrize())
                : Matrices.toMatrix(new LowRank(half, w));
    }

    /** The gain of the restricted equation that gives the same inputs as one of the user's. */
    public Matrix toRestrictedGain(Matrix gain) {
        Dense finite = e.transposeTimes(
                splitting.residue().transposeTimes(resolved(gain).transpose()));
        return Matrices.toMatrix(finite.scaleRows(splitting.units().states()).transpose());
    }

    /** The user's gain for one of the restricted equation. */
    public Matrix fromRestrictedGain(Matrix gain) {
        double[] inverses =
                Arrays.stream(splitting.units().states()).map(unit -> 1 / unit).toArray();
        Dense k = Matrices.toDense(gain).scaleColumns(inverses);
        return Matrices.toMatrix(e.transposeTimes(splitting.residue().transposeTimes(k.transpose()))
                .transpose());
    }

    /** The user's X·B for that of the restricted equation. */
    public Dense fromRestrictedCost(Dense cost) {
        return ((Expansion) splitting).alignment().toCostates(cost);
    }
}
