package org.quadrix.impl.hodlr;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Workers;

/** The product of a nested matrix with a block, depth by depth, so that a shared subtree stays in the cache. */
final class NestedProduct {
    /** A smaller matrix is not worth sharing between workers. */
    private static final int SHARED_FROM = 2048;

    /** Enough pieces of one depth to keep the workers evenly busy. */
    private static final int PIECES = 8;

    private final boolean transposed;
    private final Dense block;
    private final Dense product;

    /** A subtree that misses these rows adds nothing, so a vector at a cut meets only the nodes along that cut. */
    private final BitSet occupied;

    private NestedProduct(boolean transposed, Dense block) {
        this.transposed = transposed;
        this.block = block;
        product = Dense.zeros(block.rows(), block.columns());
        occupied = occupiedRows(block);
    }

    private static BitSet occupiedRows(Dense block) {
        BitSet occupied = new BitSet(block.rows());
        for (int column = 0; column < block.columns(); column++) {
            for (int row = occupied.nextClearBit(0); row < block.rows(); row++) {
                if (block.get(row, column) != 0) {
                    occupied.set(row);
                }
            }
        }
        return occupied;
    }

    /** The product with the diagonal block of X that begins at a row and is as high as the given block. */
    static Dense of(Nested x, int from, boolean transposed, Dense block) {
        NestedProduct sum = new NestedProduct(transposed, block);
        Map<Nested, List<Integer>> starts = Map.of(x, List.of(-from));
        while (!starts.isEmpty() && !block.isEmpty()) {
            List<Map.Entry<Nested, List<Integer>>> nodes = new ArrayList<>(starts.entrySet());
            Workers.forRanges(
                    nodes.size(),
                    block.rows() < SHARED_FROM ? nodes.size() : 1 + nodes.size() / PIECES,
                    (first, last) ->
                            nodes.subList(first, last).forEach(node -> sum.add(node.getKey(), node.getValue())));
            starts = sum.below(nodes);
        }
        return sum.product;
    }

    /** The rows of the block at which each distinct subtree of the next depth starts, if it meets the block at all. */
    private Map<Nested, List<Integer>> below(List<Map.Entry<Nested, List<Integer>>> nodes) {
        Map<Nested, List<Integer>> next = new LinkedHashMap<>();
        for (Map.Entry<Nested, List<Integer>> node : nodes) {
            for (int start : node.getValue()) {
                for (Nested half : node.getKey().halves()) {
                    if (meets(start, start + half.rows())) {
                        next.computeIfAbsent(half, unseen -> new ArrayList<>()).add(start);
                    }
                    start += half.rows();
                }
            }
        }
        return next;
    }

    private boolean meets(int from, int to) {
        int next = occupied.nextSetBit(Math.max(from, 0));
        return next >= 0 && next < to;
    }

    /** Adds the share of a node's own leaf or term, in each of its places. */
    private void add(Nested node, List<Integer> starts) {
        Term term = node.storedTerm();
        for (int start : starts) {
            int top = start + term.offset();
            int from = Math.max(top, 0);
            int to = Math.min(top + term.u().rows(), block.rows());
            if (from < to && (node.isLeaf() || term.rank() > 0)) {
                addShare(node, from - top, block.rowRange(from, to), product.rowRange(from, to));
            }
        }
    }

    /** Adds the product with the part of a node's leaf or term that begins at a row and is as high as the input. */
    private void addShare(Nested node, int from, Dense input, Dense output) {
        int height = input.rows();
        if (node.isLeaf()) {
            output.gemm(1, node.block().block(from, from, height, height), transposed, input, false, 1);
            return;
        }
        Term term = node.storedTerm();
        Dense left = (transposed ? term.v() : term.u()).rowRange(from, from + height);
        Dense right = (transposed ? term.u() : term.v()).rowRange(from, from + height);
        output.addProduct(1, left, right.transposeTimes(input).scaleRows(term.weights()));
    }
}
