package org.quadrix.impl.hodlr;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Workers;

/** The product of a symmetric nested matrix with a block, depth by depth, so that a shared subtree is read only once. */
final class NestedProduct {
    /** A smaller matrix is not worth sharing between workers. */
    private static final int SHARED_FROM = 2048;

    private final Dense block;
    private final Dense product;

    private NestedProduct(Dense block) {
        this.block = block;
        product = Dense.zeros(block.rows(), block.columns());
    }

    static Dense of(SymmetricNested x, Dense block) {
        NestedProduct sum = new NestedProduct(block);
        Map<SymmetricNested, List<Integer>> starts = Map.of(x, List.of(0));
        while (!starts.isEmpty() && !block.isEmpty()) {
            List<Map.Entry<SymmetricNested, List<Integer>>> nodes = List.copyOf(starts.entrySet());
            Workers.forRanges(
                    nodes.size(),
                    x.rows() < SHARED_FROM ? nodes.size() : 1 + nodes.size() / 8,
                    (from, to) -> nodes.subList(from, to).forEach(node -> sum.add(node.getKey(), node.getValue())));
            starts = below(starts);
        }
        return sum.product;
    }

    /** The rows at which each distinct subtree of the next depth starts. */
    private static Map<SymmetricNested, List<Integer>> below(Map<SymmetricNested, List<Integer>> starts) {
        Map<SymmetricNested, List<Integer>> next = new LinkedHashMap<>();
        starts.forEach((node, rows) -> {
            int offset = 0;
            for (SymmetricNested half : node.blocks()) {
                List<Integer> places = next.computeIfAbsent(half, unseen -> new ArrayList<>());
                for (int row : rows) {
                    places.add(row + offset);
                }
                offset += half.rows();
            }
        });
        return next;
    }

    /** Adds the share of a node's own leaf or term, at every place where it occurs. */
    private void add(SymmetricNested node, List<Integer> starts) {
        List<Dense> parts = starts.stream()
                .map(row -> block.rowRange(row, row + node.rows()))
                .toList();
        Dense gathered = parts.size() == 1 ? parts.get(0) : Dense.beside(parts);
        Dense leaf = node.leafBlock();
        Dense images = leaf == null ? node.term().times(gathered) : leaf.times(gathered);
        int width = block.columns();
        for (int place = 0; place < starts.size(); place++) {
            product.rowRange(starts.get(place), starts.get(place) + node.rows())
                    .add(1, images.columnRange(place * width, (place + 1) * width));
        }
    }
}
