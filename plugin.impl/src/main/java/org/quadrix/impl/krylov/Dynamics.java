package org.quadrix.impl.krylov;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.NestedFeedback;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Workers;

/**
 * The pencil (M, N) of a system N·x' = M·x, or of N·(x⁺ − x) = M·x, as Krylov methods need it: products, and shifted
 * solves at poles. For one thread.
 */
public final class Dynamics {
    /** Some tens of rounding errors of the fastest eigenvalue. */
    private static final double RESOLUTION = 1e-14;

    /** Up to this bandwidth, a factorization costs about as much as the solves with it. */
    private static final int NARROW = 64;

    /** Beyond this bandwidth, a factorization costs several solves with {@link #FEW_COLUMNS}. */
    private static final int FEW_DIAGONALS = 24;

    private static final int FEW_COLUMNS = 16;

    /** The poles that a mesh needs, and the share of the heap that they may take beside a solution. */
    private static final int KEPT_POLES = 8;

    private static final double KEPT_SHARE = 0.25;

    /** The ratio of neighbouring real poles that are kept. It takes a fifth more steps than the best poles would. */
    private static final double KEPT_RATIO = 6;

    /** How far a pole steps aside from an eigenvalue: a simple one, a defective one, and a cluster. */
    private static final double[] DETOURS = {1e-6, 1e-3, 3e-2};

    /** A pair this near to the real axis gains little over a real pole, and its two real parts are nearly dependent. */
    private static final double REAL_BELOW = 0.15;

    /** The discrete eigenvalue 0 has its mirror image at infinity, which is the pole 2. This one damps it to 1% a step. */
    private static final double DEADBEAT = 1.96;

    private final Region region;
    private final Operator a;
    private final Coefficient e;
    private final Supplier<Pencil> preparation;
    private final double speed;
    private final boolean transposed;
    private final Cost cost;
    private @Nullable Pencil pencil;

    /** What a pole's factorization costs. Repeating a pole takes a few more steps, but fewer factorizations. */
    private enum Cost {
        CHEAP(1),
        KEPT(2),
        DEAR(5),
        NESTED(10);

        private final int stepsPerPole;

        Cost(int stepsPerPole) {
            this.stepsPerPole = stepsPerPole;
        }
    }

    private Dynamics(
            Region region,
            Operator a,
            Coefficient e,
            Supplier<Pencil> preparation,
            double speed,
            boolean transposed,
            Cost cost) {
        this.region = region;
        this.a = a;
        this.e = e;
        this.preparation = preparation;
        this.speed = speed;
        this.transposed = transposed;
        this.cost = cost;
    }

    /**
     * The dynamics of (A, E), which are dear to factor unless both are narrow bands plus terms of low rank.
     *
     * @param speed about ‖A‖/‖E‖
     */
    public static Dynamics of(Region region, Coefficient a, Coefficient e, double speed) {
        boolean narrow = a.isSparse()
                && e.isSparse()
                && Math.max(a.sparse().bandwidth(), e.sparse().bandwidth()) <= NARROW;
        return new Dynamics(region, a, e, () -> Pencil.of(a, e), speed, false, narrow ? Cost.CHEAP : Cost.DEAR);
    }

    /** The dynamics of a plant under a feedback of high rank. */
    public static Dynamics of(Region region, NestedFeedback loop, double speed) {
        return new Dynamics(region, loop.matrix(), loop.e(), loop::pencil, speed, false, Cost.NESTED);
    }

    /** How many steps should share one pole. */
    public int stepsPerPole() {
        return cost.stepsPerPole;
    }

    /**
     * These dynamics for many iterations, under any feedback of low rank. Their poles lie on a coarse grid, so that few
     * are ever factored, and the factorizations are kept in up to this many numbers.
     */
    public Dynamics keeping(double numbers) {
        Pencil kept = pencil().keeping(numbers);
        return new Dynamics(region, a, e, () -> kept, speed, transposed, Cost.KEPT);
    }

    /**
     * These dynamics for one iteration on this many columns. They keep their factorizations if those are most of the work
     * and fit in memory, and if the sparse parts are symmetric, so that real poles on a grid are nearly as good as any.
     */
    public Dynamics forColumns(int columns) {
        boolean pays = cost != Cost.KEPT
                && columns <= FEW_COLUMNS
                && a instanceof Coefficient matrix
                && matrix.isSparse()
                && e.isSparse()
                && matrix.sparse().bandwidth() > FEW_DIAGONALS
                && matrix.sparse().isSymmetric()
                && e.sparse().isSymmetric();
        double room = KEPT_SHARE * Heap.capacity();
        return pays && KEPT_POLES * factorSize() <= room ? keeping(room) : this;
    }

    /** About the numbers in a factorization at a real pole. */
    public double factorSize() {
        return pencil().factorSize();
    }

    /** The dynamics of (Mᵀ, Nᵀ). */
    public Dynamics transposed() {
        return new Dynamics(region, a, e, this::pencil, speed, !transposed, cost);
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
        return new Dynamics(region, sum, e, () -> pencil().plus(stored), speed, transposed, cost);
    }

    /** Where the stable eigenvalues lie. */
    public Region region() {
        return region;
    }

    /** The number of states. */
    public int order() {
        return a.rows();
    }

    /** The least distance from the region's boundary at which rounding lets an eigenvalue be told from it. */
    public double resolution() {
        return RESOLUTION * speed;
    }

    /** A pole for the fastest modes, where nothing better is known. */
    public Pole fastPole() {
        return new Pole(region.step() == 0 ? speed : Math.min(speed, DEADBEAT), 0);
    }

    /** The pole that mirrors the mode with this eigenvalue. */
    public Pole poleFor(Complex value) {
        Complex point = region.toHalfPlane(value);
        return point.isFinite() ? poleNear(point) : fastPole();
    }

    /** A usable pole near a point of either half-plane. A dear complex one is worth it only far from the real axis. */
    Pole poleNear(Complex point) {
        double imaginary = Math.abs(point.getImaginary());
        // A pole on the axis would damp nothing.
        double real = Math.max(Math.abs(point.getReal()), Math.max(resolution(), 1e-6 * imaginary));
        if (imaginary >= (cost == Cost.CHEAP ? REAL_BELOW : 2) * real) {
            double width = onGrid(real, 2);
            return cost == Cost.KEPT
                    ? new Pole(width, width * Math.rint(imaginary / width))
                    : new Pole(real, imaginary);
        }
        double modulus =
                cost == Cost.KEPT ? onGrid(Math.hypot(real, imaginary), KEPT_RATIO) : Math.hypot(real, imaginary);
        return new Pole(region.step() != 0 && Math.abs(modulus - 2) < 2 - DEADBEAT ? DEADBEAT : modulus, 0);
    }

    private static double onGrid(double value, double ratio) {
        return DEADBEAT * Math.pow(ratio, Math.rint(Math.log(value / DEADBEAT) / Math.log(ratio)));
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
     * Factors the pencil at a pole, or close to it if the pole is an eigenvalue.
     *
     * @throws SingularException if the pencil is singular at all of these
     */
    public Resolvent factor(Pole wanted) {
        Pole pole = wanted;
        for (double detour : DETOURS) {
            try {
                return factorExactly(pole);
            } catch (SingularException atEigenvalue) {
                pole = new Pole(pole.real() + Math.max(detour * wanted.value().norm(), resolution()), pole.imaginary());
            }
        }
        return factorExactly(pole);
    }

    /** The results of a task that factors near each pole. Idle workers share them. */
    public <T> List<T> map(List<Pole> poles, Function<Pole, T> task) {
        // The workers must find the pencil prepared.
        pencil();
        return Workers.map(poles, task);
    }

    /** Hands the resolvent of each pole in turn to a task, while an idle worker factors for the next. */
    public void forEach(List<Pole> poles, Consumer<Resolvent> task) {
        Resolvent resolvent = factor(poles.get(0));
        for (Pole next : poles.subList(1, poles.size())) {
            Resolvent current = resolvent;
            Supplier<Resolvent> work = () -> {
                task.accept(current);
                return current;
            };
            resolvent = Workers.both(work, () -> factor(next)).second();
        }
        task.accept(resolvent);
    }

    /** The resolvent at the pole of an earlier one, whose dynamics differ only in the gain of their low-rank feedback. */
    public Resolvent refactor(Resolvent earlier) {
        Complex shift = earlier.shift();
        return new Resolvent(
                region,
                earlier.pole(),
                pencil().refactor(earlier.factors(), shift.getReal(), shift.getImaginary()),
                transposed);
    }

    private Resolvent factorExactly(Pole pole) {
        Complex shift = region.fromHalfPlane(pole.value());
        return new Resolvent(region, pole, pencil().factor(shift.getReal(), shift.getImaginary()), transposed);
    }

    private Pencil pencil() {
        if (pencil == null) {
            pencil = preparation.get();
        }
        return pencil;
    }
}
