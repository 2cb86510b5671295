package org.quadrix.impl.control.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.work.Heap;

/**
 * The factor Z of a Gramian Z·Zᵀ. That of a large plant takes more memory than all else, so it grows in panels that are never
 * copied, and stays in the coordinates of its iteration.
 */
public final class GramianFactor {
    /** Products with wider panels are no faster. */
    private static final int WIDEST = 256;

    /** The entries of a first panel. The last one stays half empty as a rule, so they widen only as the factor grows. */
    private static final int ENTRIES = 1 << 20;

    private final int order;
    private final UnaryOperator<Dense> toUser;
    private final List<Dense> panels = new ArrayList<>();

    /** What is still free of the last panel. */
    private Dense room = Dense.zeros(0, 0);

    /** A factor without columns, with the map that gives a new block in the user's coordinates. */
    GramianFactor(int order, UnaryOperator<Dense> toUser) {
        this.order = order;
        this.toUser = toUser;
    }

    /** A factor that is in the user's coordinates. */
    public static GramianFactor of(Dense z) {
        GramianFactor factor = new GramianFactor(z.rows(), Dense::copy);
        factor.panels.add(z);
        return factor;
    }

    /** Adds a multiple of a column. */
    void append(double weight, Dense column) {
        if (room.columns() == 0) {
            int width = Math.min(WIDEST, Math.max(Math.max(WIDEST / 8, ENTRIES / order), columns() / 4));
            Heap.require(
                    3.0 * (columns() + width) * order,
                    "A Gramian of this plant",
                    "use a coarser model, or fewer inputs and outputs");
            room = Dense.zeros(order, width);
            panels.add(room);
        }
        room.columnRange(0, 1).add(weight, column);
        room = room.columnRange(1, room.columns());
    }

    int columns() {
        return panels.stream().mapToInt(Dense::columns).sum() - room.columns();
    }

    private List<Dense> filled() {
        return IntStream.range(0, panels.size())
                .mapToObj(at -> panels.get(at)
                        .columnRange(0, panels.get(at).columns() - (at == panels.size() - 1 ? room.columns() : 0)))
                .toList();
    }

    /** Z, in some blocks of columns. */
    public Stream<Dense> blocks() {
        return filled().stream().map(toUser);
    }

    /** Z. */
    public Dense toDense() {
        return Dense.beside(
                Stream.concat(Stream.of(Dense.zeros(order, 0)), blocks()).toList());
    }

    /** Z times a block. */
    Dense times(Dense block) {
        Dense product = Dense.zeros(order, block.columns());
        int first = 0;
        for (Dense panel : filled()) {
            product.addProduct(1, panel, block.rowRange(first, first + panel.columns()));
            first += panel.columns();
        }
        return toUser.apply(product);
    }

    /** Zᵀ·E times another factor, for an E in the coordinates that both are held in. */
    Dense against(UnaryOperator<Dense> mass, GramianFactor other) {
        Dense product = Dense.zeros(columns(), other.columns());
        int left = 0;
        for (Dense theirs : other.filled()) {
            Dense image = mass.apply(theirs);
            int top = 0;
            for (Dense own : filled()) {
                product.block(top, left, own.columns(), image.columns()).gemm(1, own, true, image, false, 0);
                top += own.columns();
            }
            left += image.columns();
        }
        return product;
    }
}
