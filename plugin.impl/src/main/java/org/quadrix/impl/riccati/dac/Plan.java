package org.quadrix.impl.riccati.dac;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.riccati.dac.Block.Division;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.work.Workers;

/**
 * The distinct blocks at each depth of the recursion. Blocks with the same numbers, as in any uniform stretch of a plant,
 * are listed once and so solved once.
 *
 * @param levels from the whole plant down to the leaves
 */
record Plan(List<List<Node>> levels) {
    /**
     * A block in the plan.
     *
     * @param start its first state in the plant, where it first occurs
     * @param division its halves, unless it is a leaf
     * @param first the position of its first half in the next level
     * @param second the position of its second half in the next level
     */
    record Node(Block block, int start, @Nullable Division division, int first, int second) {
        boolean isLeaf() {
            return division == null;
        }
    }

    private record Placed(Block block, int start) {}

    static Plan of(Plant plant, Scales scales, int leafSize) {
        List<List<Node>> levels = new ArrayList<>();
        List<Placed> level = List.of(new Placed(Block.whole(plant), 0));
        while (!level.isEmpty()) {
            List<Placed> next = new ArrayList<>();
            levels.add(divide(level, next, scales, leafSize));
            level = next;
        }
        return new Plan(levels);
    }

    private static List<Node> divide(List<Placed> level, List<Placed> next, Scales scales, int leafSize) {
        @Nullable Division[] divisions = new Division[level.size()];
        Workers.forEach(level.size(), index -> {
            Block block = level.get(index).block();
            divisions[index] = block.order() > leafSize ? block.divide(scales) : null;
        });
        Map<Block, Integer> positions = new HashMap<>();
        List<Node> nodes = new ArrayList<>();
        for (int index = 0; index < level.size(); index++) {
            Block block = level.get(index).block();
            int start = level.get(index).start();
            Division division = divisions[index];
            if (division == null) {
                nodes.add(new Node(block, start, null, 0, 0));
                continue;
            }
            int first = position(new Placed(division.first(), start), positions, next);
            int second = position(
                    new Placed(division.second(), start + division.first().order()), positions, next);
            // The halves are kept once, as the next level holds them.
            Division shared =
                    new Division(next.get(first).block(), next.get(second).block(), division.coupling());
            nodes.add(new Node(block, start, shared, first, second));
        }
        return nodes;
    }

    private static int position(Placed half, Map<Block, Integer> positions, List<Placed> level) {
        return positions.computeIfAbsent(half.block(), unseen -> {
            level.add(half);
            return level.size() - 1;
        });
    }

    /** The states of all distinct blocks together, to which the work is roughly proportional. */
    long states() {
        return IntStream.range(0, levels.size()).mapToLong(this::states).sum();
    }

    /** The states of the distinct blocks at one depth. */
    long states(int depth) {
        return levels.get(depth).stream()
                .mapToLong(node -> node.block().order())
                .sum();
    }
}
