package org.quadrix.impl.riccati.dac;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
     * @param cut the order of its first half, or 0 for a leaf
     * @param first the position of its first half in the next level
     * @param second the position of its second half in the next level
     */
    record Node(Block block, int start, int cut, int first, int second) {
        boolean isLeaf() {
            return cut == 0;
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
        @Nullable Block[] halves = new Block[2 * level.size()];
        Workers.forEach(level.size(), index -> {
            Block block = level.get(index).block();
            if (block.order() > leafSize) {
                Block.Division division = block.divide(block.cut(), scales);
                halves[2 * index] = division.first();
                halves[2 * index + 1] = division.second();
            }
        });
        Map<Block, Integer> positions = new HashMap<>();
        List<Node> nodes = new ArrayList<>();
        for (int index = 0; index < level.size(); index++) {
            Placed parent = level.get(index);
            Block first = halves[2 * index];
            Block second = halves[2 * index + 1];
            nodes.add(
                    first == null || second == null
                            ? new Node(parent.block(), parent.start(), 0, 0, 0)
                            : new Node(
                                    parent.block(),
                                    parent.start(),
                                    first.order(),
                                    position(new Placed(first, parent.start()), positions, next),
                                    position(new Placed(second, parent.start() + first.order()), positions, next)));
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
        return levels.stream()
                .flatMap(List::stream)
                .mapToLong(node -> node.block().order())
                .sum();
    }
}
