package org.quadrix.impl.krylov;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.work.Workers;

/** The pencil (M, N) of a system N·x' = M·x, as Krylov methods need it: products and shifted solves. For one thread. */
public final class Dynamics {
    private static final double RESOLUTION = 1e-14;

    private static final int NARROW = 64;
    private static final int STEPS_PER_DEAR_POLE = 5;
    private static final double[] DETOURS = {1e-6, 1e-3, 3e-2};

    /** A pair this near to the real axis gains little over a real pole, and its two real parts are nearly dependent. */
    private static final double REAL_BELOW = 0.15;

    private final Operator a;
    private final Coefficient e;
    private final Supplier<Pencil> preparation;
    private final double speed;
    private final boolean transposed;
    private final boolean dear;
    private @Nullable Pencil pencil;

    private Dynamics(
            Operator a, Coefficient e, Supplier<Pencil> preparation, double speed, boolean transposed, boolean dear) {
        this.dear = dear;
        this.a = a;
        this.e = e;
        this.preparation = preparation;
        this.speed = speed;
        this.transposed = transposed;
    }

    /**
     * The dynamics of (A, E).
     *
     * @param preparation gives their pencil when the first solve needs it
     * @param speed about ‖A‖/‖E‖
     */
    public static Dynamics of(Operator a, Coefficient e, Supplier<Pencil> preparation, double speed) {
        return new Dynamics(a, e, preparation, speed, false, false);
    }

    /** The dynamics of (A, E), which are dear to factor unless both are narrow bands plus terms of low rank. */
    public static Dynamics of(Coefficient a, Coefficient e, double speed) {
        boolean narrow = a.isSparse()
                && e.isSparse()
                && Math.max(a.sparse().bandwidth(), e.sparse().bandwidth()) <= NARROW;
        return new Dynamics(a, e, () -> Pencil.of(a, e), speed, false, !narrow);
    }

    /** These dynamics, marked as costing far more to factor than to solve with. */
    public Dynamics dearToFactor() {
        return new Dynamics(a, e, preparation, speed, transposed, true);
    }

    /** How many steps should share one pole. Repeating a pole takes a few more steps, but far fewer factorizations. */
    public int stepsPerPole() {
        return dear ? STEPS_PER_DEAR_POLE : 1;
    }

    /** The dynamics of (Mᵀ, Nᵀ). */
    public Dynamics transposed() {
        return new Dynamics(a, e, this::pencil, speed, !transposed, dear);
    }

    /** The dynamics of (M + term, N). */
    public Dynamics plus(LowRank term) {
        LowRank stored = transposed ? term.transposed() : term;
        Operator sum = Operator.of(
                order(),
                order(),
                block -> a.times(block).addProduct(1, stored.u(), stored.v().transposeTimes(block)),
                block -> a.transposeTimes(block)
                        .addProduct(1, stored.v(), stored.u().transposeTimes(block)));
        return new Dynamics(sum, e, () -> pencil().plus(stored), speed, transposed, dear);
    }

    /** The number of states. */
    public int order() {
        return a.rows();
    }

    /** The size of the fastest eigenvalues, roughly. */
    public double speed() {
        return speed;
    }

    /** The smallest real part that rounding lets an eigenvalue be told from zero by. */
    public double resolution() {
        return RESOLUTION * speed;
    }

    /** The pole for the mode with this eigenvalue. A dear complex factorization is worth it only far from the real axis. */
    Pole poleFor(Complex value) {
        double imaginary = Math.abs(value.getImaginary());
        // A pole on the axis would damp nothing.
        double real = Math.max(Math.abs(value.getReal()), Math.max(resolution(), 1e-6 * imaginary));
        return imaginary < (dear ? 2 : REAL_BELOW) * real
                ? new Pole(Math.hypot(real, imaginary), 0)
                : new Pole(real, imaginary);
    }

    /** M times a block. */
    public Dense times(Dense block) {
        return transposed ? a.transposeTimes(block) : a.times(block);
    }

    /** N times a block; the block itself if N is the identity. */
    public Dense massTimes(Dense block) {
        if (e.isIdentity()) {
            return block;
        }
        return transposed ? e.transposeTimes(block) : e.times(block);
    }

    /**
     * Factors M − σN at a pole, or close to it if the pole is an eigenvalue.
     *
     * @throws SingularException if the pencil is singular at all of these
     */
    public Resolvent factor(Pole wanted) {
        Pole pole = wanted;
        for (double detour : DETOURS) {
            try {
                return factorExactly(pole);
            } catch (SingularException atEigenvalue) {
                double step = Math.max(detour * Math.hypot(wanted.real(), wanted.imaginary()), resolution());
                pole = new Pole(pole.real() + step, pole.imaginary());
            }
        }
        return factorExactly(pole);
    }

    /**
     * Hands the resolvent of each pole in turn to a task, while an idle worker factors for the next.
     *
     * @return whether the task has held for all of them; it ends the round by returning false
     */
    public boolean allOf(List<Pole> poles, Predicate<Resolvent> task) {
        Resolvent resolvent = factor(poles.get(0));
        for (Pole next : poles.subList(1, poles.size())) {
            Resolvent current = resolvent;
            Workers.Both<Boolean, Resolvent> done = Workers.both(() -> task.test(current), () -> factor(next));
            if (!done.first()) {
                return false;
            }
            resolvent = done.second();
        }
        return task.test(resolvent);
    }

    /** The resolvent at the pole of an earlier one, whose dynamics differ only in the gain of their low-rank feedback. */
    public Resolvent refactor(Resolvent earlier) {
        Pole pole = earlier.pole();
        return new Resolvent(pole, pencil().refactor(earlier.factors(), pole.real(), pole.imaginary()), transposed);
    }

    private Resolvent factorExactly(Pole pole) {
        return new Resolvent(pole, pencil().factor(pole.real(), pole.imaginary()), transposed);
    }

    private Pencil pencil() {
        if (pencil == null) {
            pencil = preparation.get();
        }
        return pencil;
    }

    /** (M − σN)⁻¹ at the pole σ. */
    public record Resolvent(Pole pole, ShiftedFactorization factors, boolean transposed) {
        /** The product with a block; for a complex pole, its real and its imaginary part side by side. */
        public Dense times(Dense block) {
            int width = block.columns();
            Dense result = Dense.zeros(block.rows(), width * pole.count());
            Dense real = result.columnRange(0, width).set(block);
            factors.solveInPlace(
                    pole.isComplex()
                            ? ComplexDense.of(real, result.columnRange(width, 2 * width))
                            : ComplexDense.of(real),
                    transposed);
            return result;
        }
    }
}
