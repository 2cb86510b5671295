package org.quadrix.impl.riccati.plant;

import org.quadrix.impl.work.Heap;

/** Refuses, before the work starts, what the heap cannot hold. */
public final class Memory {
    private Memory() {}

    /** Throws if a method needs more numbers than the heap can hold. */
    public static void require(String method, int states, double numbers) {
        Heap.require(numbers, "For " + states + " states, the solver " + method, "try another solver");
    }
}
