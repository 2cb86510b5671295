package org.quadrix.solve;

/** The names of the service properties by which a consumer picks a solver or a kernel. */
public final class SolverProperties {
    /** The method: {@code auto}, {@code dac}, {@code dense}, {@code lowrank}, {@code sda}, {@code cr} or a third party's. */
    public static final String SOLVER = "quadrix.solver";

    /** The kinds of coefficient that a solver suits, as strings: {@code dense}, {@code sparse}, {@code hodlr}. */
    public static final String ACCEPTS = "quadrix.accepts";

    /** The name of a kernel service: {@code openblas} or {@code java}. */
    public static final String KERNEL = "quadrix.kernel";

    private SolverProperties() {}
}
