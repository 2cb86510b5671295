package org.quadrix.impl.system;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.NestedFeedback;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.work.Heap;
import org.quadrix.impl.work.Workers;

/**
 * The pencil (M, N) of a system N·x' = M·x, or of N·(x⁺ − x) = M·x, as Krylov methods need it: products, and shifted
 * solves at shifts. For one thread.
 */
public final class Dynamics {
    /** Some tens of rounding errors of the fastest eigenvalue. */
    private static final double RESOLUTION = 1e-14;

    /** Up to this bandwidth, a factorization costs about as much as the solves with it. */
    private static final int NARROW = 64;

    /** Beyond this bandwidth, a factorization costs several solves with {@link #FEW_COLUMNS}. */
    private static final int FEW_DIAGONALS = 24;

    private static final int FEW_COLUMNS = 16;

    /** The shifts that a mesh needs, and the share of the heap that they may take beside a solution. */
    private static final int KEPT_SHIFTS = 6;

    private static final double KEPT_SHARE = 0.25;

    /** The ratio of neighbouring real shifts that are kept. It takes a quarter more steps than the best shifts would. */
    private static final double KEPT_RATIO = 10;

    /** How far a shift steps aside from an eigenvalue: a simple one, a defective one, and a cluster. */
    private static final double[] DETOURS = {1e-6, 1e-3, 3e-2};

    /** A pair this near to the real axis gains little over a real shift, and its two real parts are nearly dependent. */
    private static final double REAL_BELOW = 0.15;

    /** The discrete eigenvalue 0 has its mirror image at infinity, which is the shift 2. This one damps it to 1% a step. */
    private static final double DEADBEAT = 1.96;

    private final Region region;
    private final Operator a;
    private final Coefficient e;
    private final Supplier<Pencil> preparation;
    private final double normRatio;
    private final boolean transposed;
    private final Cost cost;

    /** Where N is singular: what stands for its inverse on the finite part of the pencil, before any transposition. */
    private final @Nullable Operator residue;

    private @Nullable Pencil pencil;
    private List<Shift> planned = List.of();

    /** What a shift's factorization costs. Repeating a shift takes a few more steps, but fewer factorizations. */
    private enum Cost {
        CHEAP(1),
        KEPT(2),
        /** On the grid like those that are kept, but with room for only a few of them. */
        SCARCE(8),
        DEAR(5),
        NESTED(10);

        private final int stepsPerShift;

        Cost(int stepsPerShift) {
            this.stepsPerShift = stepsPerShift;
        }

        boolean isOnGrid() {
            return this == KEPT || this == SCARCE;
        }
    }

    private Dynamics(
            Region region,
            Operator a,
            Coefficient e,
            Supplier<Pencil> preparation,
            double normRatio,
            boolean transposed,
            Cost cost,
            @Nullable Operator residue) {
        this.region = region;
        this.a = a;
        this.e = e;
        this.preparation = preparation;
        this.normRatio = normRatio;
        this.transposed = transposed;
        this.cost = cost;
        this.residue = residue;
    }

    /**
     * The dynamics of (A, E), which are dear to factor unless both are narrow bands plus terms of low rank.
     *
     * @param normRatio about ‖A‖/‖E‖
     */
    public static Dynamics of(Region region, Coefficient a, Coefficient e, double normRatio) {
        boolean narrow = a.isSparse()
                && e.isSparse()
                && Math.max(a.sparse().bandwidth(), e.sparse().bandwidth()) <= NARROW;
        return new Dynamics(
                region, a, e, () -> Pencil.of(a, e), normRatio, false, narrow ? Cost.CHEAP : Cost.DEAR, null);
    }

    /** The dynamics of a plant under a feedback of high rank. */
    public static Dynamics of(Region region, NestedFeedback loop, double normRatio) {
        return new Dynamics(region, loop.matrix(), loop.e(), loop::pencil, normRatio, false, Cost.NESTED, null);
    }

    /** How many steps should share one shift. */
    public int stepsPerShift() {
        return cost.stepsPerShift;
    }

    /**
     * These dynamics for many iterations, under any feedback of low rank. Their shifts lie on a coarse grid, so that few
     * are ever factored, and the factorizations are kept in up to this many numbers.
     */
    public Dynamics keeping(double numbers) {
        Pencil kept = pencil().keeping(numbers);
        Cost each = KEPT_SHIFTS * factorSize() <= numbers ? Cost.KEPT : Cost.SCARCE;
        return new Dynamics(region, a, e, () -> kept, normRatio, transposed, each, residue);
    }

    /**
     * These dynamics for one iteration on this many columns. They keep their factorizations if those are most of the work
     * and fit in memory, and if the sparse parts are about symmetric, so that shifts on a grid are nearly as good as any.
     */
    public Dynamics forColumns(int columns) {
        boolean pays = !cost.isOnGrid()
                && columns <= FEW_COLUMNS
                && a instanceof Coefficient matrix
                && matrix.isSparse()
                && e.isSparse()
                && matrix.sparse().bandwidth() > FEW_DIAGONALS
                && isNearlySymmetric(matrix.sparse())
                && isNearlySymmetric(e.sparse());
        double room = KEPT_SHARE * Heap.capacity();
        return pays && KEPT_SHIFTS * factorSize() <= room ? keeping(room) : this;
    }

    /** Whether diffusion outweighs any flow from one node to the next by a factor of ten. */
    private static boolean isNearlySymmetric(Sparse matrix) {
        return matrix.isSymmetric() || 10 * matrix.plus(-1, matrix.transpose()).normBound() <= matrix.normBound();
    }

    /** About the numbers in a factorization at a real shift. */
    public double factorSize() {
        return pencil().factorSize();
    }

    /** The dynamics of (Mᵀ, Nᵀ), which need the same shifts. */
    public Dynamics transposed() {
        return new Dynamics(region, a, e, this::pencil, normRatio, !transposed, cost, residue).planning(planned);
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
        return new Dynamics(region, sum, e, () -> pencil().plus(stored), normRatio, transposed, cost, residue);
    }

    /** These dynamics, which are not transposed, and behind them the few states of z' = corner·z. */
    public Dynamics followedBy(Dense corner) {
        Dense identity = Dense.identity(corner.rows());
        return new Dynamics(
                region,
                a.followedBy(corner),
                e.followedBy(identity),
                () -> pencil().followedBy(corner),
                normRatio,
                transposed,
                cost,
                residue == null ? null : residue.followedBy(identity));
    }

    /** The dynamics that are stable if every eigenvalue of these has less than this {@link Region#growth}. */
    public Dynamics moved(double growth) {
        double stretch = 1 + region.step() * growth;
        Operator less = a instanceof Coefficient matrix ? matrix.plus(e.scaled(-growth)) : a.less(e.scaled(growth));
        Operator finite = residue == null ? null : residue.dividedBy(stretch);
        return new Dynamics(
                        region,
                        less,
                        e.scaled(stretch),
                        () -> pencil().moved(growth, stretch),
                        normRatio,
                        transposed,
                        cost,
                        finite)
                .planning(planned.stream()
                        .map(shift -> region.fromHalfPlane(new Complex(-shift.real(), shift.imaginary())))
                        .map(pole -> region.toHalfPlane(pole.subtract(growth).divide(stretch)))
                        .filter(pole -> pole.getReal() < 0)
                        .map(pole -> new Shift(-pole.getReal(), pole.getImaginary()))
                        .toList());
    }

    /** These dynamics on the finite part of their pencil, which has this residue at infinity unless N is invertible. */
    Dynamics restricted(@Nullable Operator finite) {
        return new Dynamics(region, a, e, preparation, normRatio, transposed, cost, finite);
    }

    /** The part of some states that keeps the constraints; the block itself if N is invertible. */
    public Dense consistentStates(Dense block) {
        return residue == null ? block : (transposed ? residue.transposed() : residue).times(massTimes(block));
    }

    /** The part of some right-hand sides that is N times such states; the block itself if N is invertible. */
    public Dense consistentSides(Dense block) {
        return residue == null ? block : massTimes((transposed ? residue.transposed() : residue).times(block));
    }

    /** These dynamics with a shift for each of their lightly damped modes that stand apart, the slowest first. */
    public Dynamics planning(List<Shift> shifts) {
        var known = new Dynamics(region, a, e, this::pencil, normRatio, transposed, cost, residue);
        known.planned = shifts;
        return known;
    }

    /** The shifts that an iteration takes first, once each. No search would find them as well. */
    public List<Shift> planned() {
        return planned;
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
        return RESOLUTION * normRatio;
    }

    /** A shift for the fastest modes, where nothing better is known. */
    public Shift fastShift() {
        return new Shift(region.step() == 0 ? normRatio : Math.min(normRatio, DEADBEAT), 0);
    }

    /** The shift that mirrors the mode with this eigenvalue. */
    public Shift shiftFor(Complex value) {
        Complex point = region.toHalfPlane(value);
        return point.isFinite() ? shiftNear(point) : fastShift();
    }

    /** A usable shift near a point of either half-plane. A dear complex one is worth it only far from the real axis. */
    public Shift shiftNear(Complex point) {
        double imaginary = Math.abs(point.getImaginary());
        // A shift on the axis would damp nothing.
        double real = Math.max(Math.abs(point.getReal()), Math.max(resolution(), 1e-6 * imaginary));

        if (imaginary >= (cost == Cost.CHEAP ? REAL_BELOW : 2) * real) {
            double width = onGrid(real, 2);
            return cost.isOnGrid()
                    ? new Shift(width, width * Math.rint(imaginary / width))
                    : new Shift(real, imaginary);
        }
        double modulus =
                cost.isOnGrid() ? onGrid(Math.hypot(real, imaginary), KEPT_RATIO) : Math.hypot(real, imaginary);
        return new Shift(region.step() != 0 && Math.abs(modulus - 2) < 2 - DEADBEAT ? DEADBEAT : modulus, 0);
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
     * Factors the pencil at a shift, or close to it if the shift is an eigenvalue.
     *
     * @throws SingularException if the pencil is singular at all of these
     */
    public Resolvent factor(Shift wanted) {
        Shift shift = wanted;
        for (double detour : DETOURS) {
            try {
                return factorExactly(shift);
            } catch (SingularException atEigenvalue) {
                shift = new Shift(
                        shift.real() + Math.max(detour * wanted.value().norm(), resolution()), shift.imaginary());
            }
        }
        return factorExactly(shift);
    }

    /** The results of a task that factors near each shift. Idle workers share them. */
    public <T> List<T> map(List<Shift> shifts, Function<Shift, T> task) {
        // The workers must find the pencil prepared.
        pencil();
        return Workers.map(shifts, task);
    }

    /** Hands the resolvent of each shift in turn to a task until that returns false, while an idle worker factors for the next. */
    public void forEachWhile(List<Shift> shifts, Predicate<Resolvent> task) {
        Iterator<Shift> later = shifts.iterator();
        Supplier<Optional<Resolvent>> next =
                () -> later.hasNext() ? Optional.of(factor(later.next())) : Optional.empty();
        for (Optional<Resolvent> ready = next.get(); ready.isPresent(); ) {
            Resolvent current = ready.get();
            var both = Workers.both(() -> task.test(current), next);
            ready = both.first() ? both.second() : Optional.empty();
        }
    }

    /** The resolvent at the shift of an earlier one, whose dynamics differ only in the gain of their low-rank feedback. */
    public Resolvent refactor(Resolvent earlier) {
        Complex point = earlier.point();
        return new Resolvent(
                region,
                earlier.shift(),
                pencil().refactor(earlier.factors(), point.getReal(), point.getImaginary()),
                transposed);
    }

    private Resolvent factorExactly(Shift shift) {
        Complex point = region.fromHalfPlane(shift.value());
        return new Resolvent(region, shift, pencil().factor(point.getReal(), point.getImaginary()), transposed);
    }

    private Pencil pencil() {
        if (pencil == null) {
            pencil = preparation.get();
        }
        return pencil;
    }
}
