package org.quadrix.impl.riccati.plant;

import org.quadrix.solve.LimitExceededException;

/** Refuses, before the work starts, what the heap cannot hold. */
public final class Memory {
    private Memory() {}

    /** Throws if a method needs more numbers than the heap can hold. */
    public static void require(String method, int states, double numbers) {
        long needed = (long) (numbers * Double.BYTES) >> 20;
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        if (needed > heap) {
            throw new LimitExceededException("The solver " + method + " needs about " + needed + " MB for " + states
                    + " states, but the heap holds " + heap + " MB. Raise it with -Xmx, or try another solver.");
        }
    }
}
