package org.quadrix.impl.riccati.plant;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.sparse.Separators;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.LocalTerms;
import org.quadrix.impl.structure.SparseInputs;
import org.quadrix.impl.structure.Units;
import org.quadrix.impl.system.Coordinates;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.Region;
import org.quadrix.solve.InvalidInputException;

/** A user's equation as the structured methods share it: its linear system, and its weights folded in the same coordinates. */
public final class Problem {
    /** Up to this rank of Q, one correction of X = 0 is cheaper than a recursion. */
    public static final int FEW_OUTPUTS = 100;

    /** The couplings of a cut from which the blocks of X have no low rank. */
    private static final int WIDE_CUT = 48;

    private final StructuredEquation equation;
    private final LinearSystem system;
    private final int separator;
    private final @Nullable ThinFolding folding;
    private final Plant plant;
    private final Scales scales;
    private @Nullable Problem forCuts;

    /** Folds the weights, for a system in whose order a cut can pass through at most so many states. */
    private Problem(StructuredEquation equation, LinearSystem system, int separator) {
        this.equation = equation;
        this.system = system;
        this.separator = separator;
        Region region = equation.form().region();
        Coefficient q = units().ofWeight(LocalTerms.banded(equation.q(), ordering()));
        SparseInputs many = equation.manyInputs().orElse(null);
        if (many == null) {
            double leastSolution =
                    equation.q().normBound() / Math.pow(equation.e().normBound(), 2);
            folding = ThinFolding.of(equation.form(), system.coordinates(), leastSolution);
            plant = folding.fold(region, system.a(), system.e(), q);
        } else {
            SparseInputs.Folded folded = many.fold(ordering());
            folding = null;
            plant = new Plant(
                    region,
                    system.a().plus(units().ofPencil(folded.addedToA())),
                    system.e(),
                    new ManyInputs(units().ofInputs(folded.f())),
                    q.plus(units().ofWeight(folded.addedToQ())));
        }
        scales = Scales.of(plant);
    }

    private Problem(Problem other, Plant plant) {
        equation = other.equation;
        system = other.system;
        separator = other.separator;
        folding = other.folding;
        scales = other.scales;
        this.plant = plant;
    }

    /**
     * Analyses an equation, in an order that narrows its band.
     *
     * @throws InvalidInputException if Q or R is not symmetric, or E is singular, or R is singular beyond what its time allows
     */
    public static Problem of(RiccatiForm form) {
        StructuredEquation equation = StructuredEquation.of(form).requireValid();
        return new Problem(equation, equation.system(), form.states());
    }

    /** Analyses an equation for use in an order that is fixed already. */
    public static Problem of(RiccatiForm form, Ordering ordering) {
        StructuredEquation equation = StructuredEquation.of(form).requireValid();
        return new Problem(equation, equation.system(ordering), form.states());
    }

    /** Another valid equation in the order and the units of this one. */
    public Problem alike(RiccatiForm other) {
        return in(StructuredEquation.of(other), units());
    }

    /** This problem in units that suit a solution of it better, if its own units cost the gain digits. */
    public Optional<Problem> rescaledFor(SymmetricNested x) {
        return Rescaling.of(plant, x).map(factors -> in(equation, units().times(factors)));
    }

    private Problem in(StructuredEquation other, Units units) {
        var coordinates = new Coordinates(ordering(), units);
        return new Problem(other, LinearSystem.in(coordinates, plant.region(), other.a(), other.e()), separator);
    }

    /** This problem for divide and conquer. A plant like a tree has no narrow band, but an order with narrow cuts. */
    public Problem forCuts() {
        if (forCuts == null) {
            List<Coefficient> matrices = equation.patterns();
            List<Sparse> patterns = matrices.stream().map(Coefficient::sparse).toList();
            boolean sparse = matrices.stream().allMatch(Coefficient::isSparse);
            forCuts = Separators.narrowerThan(sparse ? ordering().bandwidth(patterns) : 0, patterns)
                    .map(tree -> new Problem(equation, equation.system(tree.ordering()), tree.width()))
                    .orElse(this);
        }
        return forCuts;
    }

    /** This problem with other inputs, as a step on the way to it. Its scales and its way back stay as they are. */
    public Problem with(Inputs inputs) {
        return new Problem(this, plant.with(inputs, plant.q()));
    }

    /** The equation as the user gave it. */
    public StructuredEquation equation() {
        return equation;
    }

    /** The open loop, before any folding. */
    public LinearSystem system() {
        return system;
    }

    /** The order of the plant's states. */
    public Ordering ordering() {
        return system.coordinates().ordering();
    }

    /** The units of the plant. */
    public Units units() {
        return system.coordinates().units();
    }

    /** Whether the plant has no narrow band, and is to be cut at its separators instead. */
    public boolean isTreeLike() {
        return separator < plant.order();
    }

    /** About the largest rank that a cut leaves of one of the plant's coefficients. */
    public int couplings(Coefficient coefficient) {
        return coefficient.offDiagonalRank(separator);
    }

    /** The same for the pencil. As a rule, E couples the same states as A. */
    public int couplings() {
        return Math.max(couplings(plant.a()), couplings(plant.e()));
    }

    /** Whether X is too large to be dense, and the cuts in this order are too wide for it to be compressed. */
    public boolean isLargeMesh() {
        return plant.order() > DenseLimits.PRACTICAL && couplings() > WIDE_CUT;
    }

    /** An upper bound on the rank of Q, from its form. */
    public int outputs() {
        Coefficient q = plant.q();
        return q.isSparse()
                ? Math.min(
                        q.rows(), q.sparse().occupiedRows().length + q.lowRank().rank())
                : q.rows();
    }

    /** The folded, reordered and balanced equation. */
    public Plant plant() {
        return plant;
    }

    /** The sizes of the plant's coefficients. */
    public Scales scales() {
        return scales;
    }

    /** The folding, if it has given some inputs a virtual weight, so that the plant's solution is not yet the user's. */
    public Optional<ThinFolding> regularization() {
        return Optional.ofNullable(folding).filter(thin -> thin.virtualWeight().columns() > 0);
    }
}
