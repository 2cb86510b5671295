package org.quadrix.solve;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Immutable options for one solve. What is left unset comes from the solver's configuration. */
public final class SolverOptions {
    private static final SolverOptions DEFAULTS = new SolverOptions(new Values());

    /** Filled in before it is stored in the final field, and never changed afterwards. */
    private static final class Values {
        double tolerance;
        int leafSize;
        int threads;

        @Nullable
        String kernel;

        ProgressListener progress = ProgressListener.NONE;
        BooleanSupplier cancellation = () -> false;
    }

    private final Values values;

    private SolverOptions(Values values) {
        this.values = values;
    }

    /** Options with nothing set. */
    public static SolverOptions defaults() {
        return DEFAULTS;
    }

    /** Sets the relative accuracy to aim for, between 0 and 1. A larger one gives lower ranks and less time. */
    public SolverOptions tolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new InvalidInputException("The tolerance must lie between 0 and 1, but is " + tolerance + ".");
        }
        return with(next -> next.tolerance = tolerance);
    }

    /** The tolerance, if set. */
    public OptionalDouble tolerance() {
        return values.tolerance > 0 ? OptionalDouble.of(values.tolerance) : OptionalDouble.empty();
    }

    /** Sets the largest order of a diagonal block that is solved densely; at least 2. */
    public SolverOptions leafSize(int leafSize) {
        requireAtLeast(2, leafSize, "leaf size");
        return with(next -> next.leafSize = leafSize);
    }

    /** The leaf size, if set. */
    public OptionalInt leafSize() {
        return values.leafSize > 0 ? OptionalInt.of(values.leafSize) : OptionalInt.empty();
    }

    /** Sets how many threads the solve may use; at least 1. */
    public SolverOptions threads(int threads) {
        requireAtLeast(1, threads, "number of threads");
        return with(next -> next.threads = threads);
    }

    /** The number of threads, if set. */
    public OptionalInt threads() {
        return values.threads > 0 ? OptionalInt.of(values.threads) : OptionalInt.empty();
    }

    /** Demands the kernel of this name, in place of the best one. The solve fails if it is not there. */
    public SolverOptions kernel(String name) {
        return with(next -> next.kernel = Objects.requireNonNull(name, "name"));
    }

    /** The name of the kernel, if set. */
    public Optional<String> kernel() {
        return Optional.ofNullable(values.kernel);
    }

    /** Sets the listener that follows the solve. */
    public SolverOptions progress(ProgressListener listener) {
        return with(next -> next.progress = Objects.requireNonNull(listener, "listener"));
    }

    /** The listener, which by default ignores everything. */
    public ProgressListener progress() {
        return values.progress;
    }

    /** Sets a test that the solve polls from its threads. Once it holds, the solve throws {@link CancelledException}. */
    public SolverOptions cancellation(BooleanSupplier cancelled) {
        return with(next -> next.cancellation = Objects.requireNonNull(cancelled, "cancelled"));
    }

    /** The cancellation test, which by default never holds. */
    public BooleanSupplier cancellation() {
        return values.cancellation;
    }

    private SolverOptions with(Consumer<Values> change) {
        Values next = new Values();
        next.tolerance = values.tolerance;
        next.leafSize = values.leafSize;
        next.threads = values.threads;
        next.kernel = values.kernel;
        next.progress = values.progress;
        next.cancellation = values.cancellation;
        change.accept(next);
        return new SolverOptions(next);
    }

    private static void requireAtLeast(int least, int value, String what) {
        if (value < least) {
            throw new InvalidInputException("The " + what + " must be at least " + least + ", but is " + value + ".");
        }
    }
}
