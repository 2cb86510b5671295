package org.quadrix.impl.services;

import java.util.OptionalInt;
import java.util.function.Function;
import org.quadrix.impl.work.Settings;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.SolverOptions;

/** Gives each solve its kernel, threads and settings. All services of the bundle share one. */
final class Engine {
    private final Lifetime lifetime = new Lifetime("the solver's bundle");
    private final KernelChoice kernels;
    private volatile SolverOptions defaults = SolverOptions.defaults();

    Engine(KernelChoice kernels) {
        this.kernels = kernels;
    }

    /** Sets the tolerance, leaf size and threads of later solves whose options leave them unset. */
    void configure(SolverOptions configured) {
        defaults = configured;
    }

    /** Runs work on a Riccati equation. */
    <T> T run(RiccatiCoefficients equation, SolverOptions options, Function<Settings, T> work) {
        return run(Math.max(equation.states(), equation.inputs()), options, work);
    }

    /** Runs work on an equation whose largest dimension is {@code order}. */
    <T> T run(int order, SolverOptions options, Function<Settings, T> work) {
        if (lifetime.isOver()) {
            throw lifetime.cancellation();
        }
        SolverOptions configured = defaults;
        Settings settings = new Settings(
                options.tolerance().orElse(configured.tolerance().orElse(Settings.DEFAULT.tolerance())),
                options.leafSize().orElse(configured.leafSize().orElse(Settings.DEFAULT.leafSize())),
                options.progress());
        return new Job(lifetime, kernels.choose(options.kernel()), threads(options), options.cancellation())
                .run(order, settings, work);
    }

    /** The threads of the options, or else the configured ones, or else one for each processor. */
    int threads(SolverOptions options) {
        OptionalInt threads = options.threads().isPresent() ? options.threads() : defaults.threads();
        return threads.isPresent() ? threads.getAsInt() : Runtime.getRuntime().availableProcessors();
    }

    /** Cancels the running solves, and refuses later ones. */
    void stop() {
        lifetime.end();
    }
}
