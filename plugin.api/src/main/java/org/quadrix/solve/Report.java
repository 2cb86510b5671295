package org.quadrix.solve;

import java.util.List;

/** How a solution was found and how it was checked. Immutable. */
public final class Report {
    private final Builder values;

    private Report(Builder values) {
        this.values = values;
    }

    /** Starts a report. A solver must give its method, its residual and the check that it made. */
    public static Builder builder(String solver, double residual, String check) {
        return new Builder(solver, residual, check);
    }

    /** Starts a report with everything that this one holds. */
    public Builder toBuilder() {
        return values.copy();
    }

    /** The method that ran, which is never {@code auto}. */
    public String solver() {
        return values.solver;
    }

    /** The headline residual in the 2-norm: ‖Res‖/‖X‖ for a Riccati equation, and ‖Res‖ for a quadratic one. */
    public double residual() {
        return values.residual;
    }

    /** How the solution was shown to be the stabilizing or minimal one. The words are for people, and may change. */
    public String check() {
        return values.check;
    }

    /** The kernel that did the arithmetic, or an empty string if none was used. */
    public String kernel() {
        return values.kernel;
    }

    /** Why this method ran, with any that were tried before it. The words are for people, and may change. */
    public String reason() {
        return values.reason;
    }

    /** ‖Res‖, the 2-norm of the equation's left-hand side. It is an estimate for large equations. */
    public double residualNorm() {
        return values.residualNorm;
    }

    /** ‖X‖ in the 2-norm. It is an estimate for large equations. */
    public double solutionNorm() {
        return values.solutionNorm;
    }

    /** The 2-norm of the constant term, Q or C, against which the residual can also be judged. */
    public double constantNorm() {
        return values.constantNorm;
    }

    /** The largest rank of a low-rank block or term of X, or 0 if X is stored densely. */
    public int rank() {
        return values.rank;
    }

    /** The time of the solve and its check, in seconds. */
    public double seconds() {
        return values.seconds;
    }

    /** The residual at each step of the last iteration, on a scale of the method's choice. It may be empty. */
    public List<Double> history() {
        return values.history;
    }

    /** What was tried, in order, the method that found the solution included. It may be empty. */
    public List<Attempt> attempts() {
        return values.attempts;
    }

    /** What the user should know of this solution, in whole sentences. The words are for people, and may change. */
    public List<String> notices() {
        return values.notices;
    }

    /** An estimate of the gain's relative error in the Frobenius norm, or NaN if there is no gain or no estimate. */
    public double gainError() {
        return values.gainError;
    }

    /** Where E is singular, the number of states that follow from the others and the inputs. The rest are differential. */
    public int algebraicStates() {
        return values.algebraicStates;
    }

    /** The index of the pencil (A, E): 0 if E is invertible, 1 with algebraic states alone, and more with constraints. */
    public int index() {
        return values.index;
    }

    @Override
    public String toString() {
        return solver() + ": residual " + residual() + ", rank " + rank() + ", checked by " + check();
    }

    /** Collects the figures of a report. Not safe to share between threads. */
    public static final class Builder {
        private String solver;
        private final double residual;
        private final String check;
        private String kernel = "";
        private String reason = "";
        private double residualNorm = Double.NaN;
        private double solutionNorm = Double.NaN;
        private double constantNorm = Double.NaN;
        private int rank;
        private double seconds;
        private List<Double> history = List.of();
        private List<Attempt> attempts = List.of();
        private List<String> notices = List.of();
        private double gainError = Double.NaN;
        private int algebraicStates;
        private int index;

        private Builder(String solver, double residual, String check) {
            this.solver = solver;
            this.residual = residual;
            this.check = check;
        }

        /** Sets {@link Report#solver()}. */
        public Builder solver(String solver) {
            this.solver = solver;
            return this;
        }

        /** Sets {@link Report#kernel()}. */
        public Builder kernel(String kernel) {
            this.kernel = kernel;
            return this;
        }

        /** Sets {@link Report#reason()}. */
        public Builder reason(String reason) {
            this.reason = reason;
            return this;
        }

        /** Sets {@link Report#residualNorm()}. */
        public Builder residualNorm(double residualNorm) {
            this.residualNorm = residualNorm;
            return this;
        }

        /** Sets {@link Report#solutionNorm()}. */
        public Builder solutionNorm(double solutionNorm) {
            this.solutionNorm = solutionNorm;
            return this;
        }

        /** Sets {@link Report#constantNorm()}. */
        public Builder constantNorm(double constantNorm) {
            this.constantNorm = constantNorm;
            return this;
        }

        /** Sets {@link Report#rank()}. */
        public Builder rank(int rank) {
            this.rank = rank;
            return this;
        }

        /** Sets {@link Report#seconds()}. */
        public Builder seconds(double seconds) {
            this.seconds = seconds;
            return this;
        }

        /** Sets {@link Report#history()}. */
        public Builder history(List<Double> history) {
            this.history = List.copyOf(history);
            return this;
        }

        /** Sets {@link Report#attempts()}. */
        public Builder attempts(List<Attempt> attempts) {
            this.attempts = List.copyOf(attempts);
            return this;
        }

        /** Sets {@link Report#notices()}. */
        public Builder notices(List<String> notices) {
            this.notices = List.copyOf(notices);
            return this;
        }

        /** Sets {@link Report#gainError()}. */
        public Builder gainError(double gainError) {
            this.gainError = gainError;
            return this;
        }

        /** Sets {@link Report#algebraicStates()} and {@link Report#index()}. */
        public Builder algebraic(int states, int index) {
            this.algebraicStates = states;
            this.index = index;
            return this;
        }

        /** The report as it stands. */
        public Report build() {
            return new Report(copy());
        }

        private Builder copy() {
            return new Builder(solver, residual, check)
                    .kernel(kernel)
                    .reason(reason)
                    .residualNorm(residualNorm)
                    .solutionNorm(solutionNorm)
                    .constantNorm(constantNorm)
                    .rank(rank)
                    .seconds(seconds)
                    .history(history)
                    .attempts(attempts)
                    .notices(notices)
                    .gainError(gainError)
                    .algebraic(algebraicStates, index);
        }
    }
}
