package org.quadrix.impl.services;

import java.util.Map;
import java.util.function.Supplier;
import org.quadrix.discovery.Solvers;

/** The solvers that one design may use. It names no type of OSGi, since a plain class path has none. */
interface SolverLookup extends AutoCloseable {
    /** The solvers of the class path. */
    static SolverLookup onClassPath() {
        return Solvers::ranked;
    }

    /** The solvers of a type by their names, the best first. */
    <T> Map<String, Supplier<T>> ranked(Class<T> type);

    /** Lets go of the solvers that were used. */
    @Override
    default void close() {}
}
