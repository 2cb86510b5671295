package org.quadrix.impl.dense;

/**
 * The product H of the reflections I − vvᵀ for the columns v of a lower trapezoidal V, each of length √2 or 0. It is H =
 * I − V·S⁻¹·Vᵀ, where the upper triangular S is VᵀV above the diagonal and 1 on it.
 */
record Reflectors(Dense v, Dense s) {
    static Reflectors of(Dense v) {
        Dense s = v.gram();
        for (int at = 0; at < s.rows(); at++) {
            s.set(at, at, 1);
        }
        return new Reflectors(v, s);
    }

    /** The view of some of the reflections, on the rows that they change. */
    Reflectors range(int from, int to) {
        return new Reflectors(
                v.block(from, from, v.rows() - from, to - from), s.block(from, from, to - from, to - from));
    }

    /** Overwrites a block with H or Hᵀ times it, and returns it. */
    Dense apply(Dense block, boolean transpose) {
        return block.addProduct(-1, v, new Triangular(s).solveInPlace(v.transposeTimes(block), transpose));
    }

    /** Overwrites a target with H·[head; 0], and returns it. */
    Dense expand(Dense head, Dense target) {
        Dense weights =
                new Triangular(s).solveInPlace(v.rowRange(0, head.rows()).transposeTimes(head), false);
        target.gemm(-1, v, false, weights, false, 0).rowRange(0, head.rows()).add(1, head);
        return target;
    }
}
