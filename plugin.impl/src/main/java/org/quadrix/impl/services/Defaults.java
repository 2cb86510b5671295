package org.quadrix.impl.services;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The configuration. Each value applies where the options of a solve leave it unset. */
@ObjectClassDefinition(name = "Quadrix solvers", description = "Defaults for solves whose options leave them unset.")
public @interface Defaults {
    /** The configuration's persistent identity. */
    String PID = "org.quadrix.solvers";

    /** The relative accuracy. */
    @AttributeDefinition(
            name = "Tolerance",
            description = "The relative accuracy to aim for, below 1. With 0, the solver chooses.",
            min = "0",
            max = "1",
            required = false)
    double tolerance() default 0;

    /** The leaf size. */
    @AttributeDefinition(
            name = "Leaf size",
            description = "The largest diagonal block that is solved densely, at least 2. With 0, the solver chooses.",
            min = "0",
            required = false)
    int leafSize() default 0;

    /** The number of threads. */
    @AttributeDefinition(
            name = "Threads",
            description = "How many threads one solve or schedule may use. With 0, one for each processor.",
            min = "0",
            required = false)
    int threads() default 0;
}
