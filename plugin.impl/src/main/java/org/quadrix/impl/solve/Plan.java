package org.quadrix.impl.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.solve.Divisible.Division;
import org.quadrix.impl.work.Workers;

/**
 * The distinct blocks at each depth of the recursion. Blocks with the same numbers, as in any uniform stretch of a model,
 * are listed once and so solved once.
 *
 * @param levels from the whole equation down to the leaves
 */
record Plan<B, C>(List<List<Node<B, C>>> levels) {
    /**
     * A block in the plan.
     *
     * @param start its first row in the whole equation, where it first occurs
     * @param division its halves, unless it is a leaf
     * @param first the position of its first half in the next level
     * @param second the position of its second half in the next level
     */
    record Node<B, C>(
            B block,
            int depth,
            int start,
            int order,
            @Nullable Division<B, C> division,
            int first,
            int second) {}

    private record Placed<B>(B block, int start) {}

    static <B, C> Plan<B, C> of(Divisible<B, C, ?> equation, B whole, int leafSize) {
        List<List<Node<B, C>>> levels = new ArrayList<>();
        List<Placed<B>> level = List.of(new Placed<>(whole, 0));
        while (!level.isEmpty()) {
            List<Placed<B>> next = new ArrayList<>();
            levels.add(divide(equation, levels.size(), level, next, leafSize));
            level = next;
        }
        return new Plan<>(levels);
    }

    private static <B, C> List<Node<B, C>> divide(
            Divisible<B, C, ?> equation, int depth, List<Placed<B>> level, List<Placed<B>> next, int leafSize) {
        List<Placed<B>> large = level.stream()
                .filter(placed -> equation.order(placed.block()) > leafSize)
                .toList();
        var divisions =
                Workers.map(large, placed -> equation.divide(placed.block())).iterator();
        Map<B, Integer> positions = new HashMap<>();
        List<Node<B, C>> nodes = new ArrayList<>();
        for (Placed<B> placed : level) {
            int order = equation.order(placed.block());
            if (order <= leafSize) {
                nodes.add(new Node<>(placed.block(), depth, placed.start(), order, null, 0, 0));
                continue;
            }
            Division<B, C> division = divisions.next();
            int cut = placed.start() + equation.order(division.first());
            int first = position(new Placed<>(division.first(), placed.start()), positions, next);
            int second = position(new Placed<>(division.second(), cut), positions, next);
            // The halves are kept once, as the next level holds them.
            var shared =
                    new Division<>(next.get(first).block(), next.get(second).block(), division.coupling());
            nodes.add(new Node<>(placed.block(), depth, placed.start(), order, shared, first, second));
        }
        return nodes;
    }

    private static <B> int position(Placed<B> half, Map<B, Integer> positions, List<Placed<B>> level) {
        return positions.computeIfAbsent(half.block(), unseen -> {
            level.add(half);
            return level.size() - 1;
        });
    }

    /** The two halves of a node, or none of a leaf. */
    List<Node<B, C>> halves(Node<B, C> node) {
        return node.division() == null
                ? List.of()
                : List.of(
                        levels.get(node.depth() + 1).get(node.first()),
                        levels.get(node.depth() + 1).get(node.second()));
    }

    /** Frees the blocks below a depth, since each level holds a copy of the whole equation. */
    void forgetBelow(int depth) {
        levels.subList(depth + 1, levels.size()).replaceAll(level -> List.of());
    }

    /** The levels, from the leaves up, of the leading block that has at most this order. */
    List<List<Node<B, C>>> firstSubtree(int order) {
        List<List<Node<B, C>>> subtree = new ArrayList<>();
        List<Node<B, C>> level = levels.stream()
                .map(nodes -> nodes.get(0))
                .filter(node -> node.order() <= order)
                .limit(1)
                .toList();
        while (!level.isEmpty()) {
            subtree.add(0, level);
            Set<Node<B, C>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            level = level.stream()
                    .flatMap(node -> halves(node).stream())
                    .filter(seen::add)
                    .toList();
        }
        return subtree;
    }

    /** The rows of the distinct blocks at one depth, to which its work and its memory are roughly proportional. */
    long rows(int depth) {
        return levels.get(depth).stream().mapToLong(Node::order).sum();
    }

    /** The rows of the distinct blocks at all depths less than this one. */
    long rowsAbove(int depth) {
        return depth == 0 ? 0 : rows(depth - 1) + rowsAbove(depth - 1);
    }
}
