package org.quadrix.impl.markov;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.ArithmeticUtils;
import org.quadrix.impl.sparse.Sparse;

/** Finds phases that turn in step with the level. Their G has further roots on the unit circle, and its powers never mix. */
public final class Period {
    private static final int UNSEEN = Integer.MIN_VALUE;

    private Period() {}

    /** The greatest common divisor of the level's changes over all paths that lead from a phase of the class back to it. */
    public static int of(SparseQueue queue, ClosedClass phases) {
        int[] members = phases.phases();
        List<Sparse> blocks = Stream.of(queue.down(), queue.local(), queue.up())
                .map(block -> block.select(members, members))
                .toList();
        int[] levels = new int[members.length];
        Arrays.fill(levels, 1, levels.length, UNSEEN);
        Deque<Integer> open = new ArrayDeque<>(List.of(0));
        int period = 0;
        while (!open.isEmpty() && period != 1) {
            int to = open.remove();
            for (int rise = -1; rise <= 1; rise++) {
                Sparse block = blocks.get(rise + 1);
                for (int entry = block.start(to); entry < block.start(to + 1); entry++) {
                    int from = block.row(entry);
                    if (levels[from] == UNSEEN) {
                        levels[from] = levels[to] - rise;
                        open.add(from);
                    }
                    period = ArithmeticUtils.gcd(period, levels[from] + rise - levels[to]);
                }
            }
        }
        return period;
    }
}
