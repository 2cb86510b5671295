package org.quadrix.host.report;

import java.util.List;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;

/** Draws a square matrix as its blocks, each shaded and labelled by its rank. */
final class RankMap {
    private static final int SIDE = 320;
    private static final int LEFT = 72;
    private static final int FINEST_DIVISION = 64;
    private static final double DIGIT_WIDTH = 0.66;
    private static final double SMALLEST_FONT = 7;
    private static final double LARGEST_FONT = 18;

    private RankMap() {}

    static String of(Matrix matrix) {
        int order = matrix.rows();
        if (matrix instanceof DenseMatrix dense) {
            List<Tile> tiles = new MeasuredBlocks(dense).tiles();
            boolean capped = tiles.stream().anyMatch(tile -> tile.rank() == MeasuredBlocks.HIGHEST_RANK);
            return draw(tiles, order)
                    + Text.caption(
                            "The matrix is stored densely. The numbers are the ranks of its off-diagonal blocks, to "
                                    + Text.number(MeasuredBlocks.TOLERANCE) + " of its largest entry"
                                    + (capped ? ", counted up to " + MeasuredBlocks.HIGHEST_RANK + "." : "."));
        }
        StoredBlocks blocks = new StoredBlocks(matrix, (order + FINEST_DIVISION - 1) / FINEST_DIVISION);
        String meaning = blocks.tiles().size() == 1
                ? "The matrix is stored undivided."
                : "Each number is the rank that is stored to couple the two halves of a diagonal block.";
        return draw(blocks.tiles(), order)
                + Text.caption(meaning + (blocks.isReordered() ? " Rows and columns are in the solver's order." : ""));
    }

    private static String draw(List<Tile> tiles, int order) {
        int highest = Math.max(1, tiles.stream().mapToInt(Tile::rank).max().orElse(1));
        StringBuilder svg = new StringBuilder("""
                <svg viewBox="0 0 536 %1$s" role="img" aria-label="Ranks of the blocks">
                <text class="end" x="%2$s" y="12">1</text><text class="end" x="%2$s" y="%3$s">%4$s</text>
                <g class="map" transform="translate(%5$s 2)">
                """.formatted(SIDE + 8, LEFT - 6, SIDE, Text.whole(order), LEFT));
        tiles.forEach(tile -> svg.append(tile(tile, (double) SIDE / order, highest)));
        svg.append("</g></svg>\n");
        tiles.stream()
                .map(Tile::kind)
                .distinct()
                .sorted()
                .forEach(kind -> svg.append(Text.key(
                        "style=\"color:" + colour(kind, 1) + "\"",
                        name(kind) + (kind == Tile.Kind.LOW_RANK ? ", darker when higher" : ""))));
        return svg.toString();
    }

    private static String tile(Tile tile, double scale, int highest) {
        double left = scale * tile.column();
        double top = scale * tile.row();
        double width = scale * tile.width();
        double height = scale * tile.height();
        boolean ranked = tile.kind() == Tile.Kind.LOW_RANK;
        String rank = Integer.toString(tile.rank());
        String hint = Text.whole(tile.height()) + " × " + Text.whole(tile.width()) + ", "
                + (ranked ? "rank " + rank : name(tile.kind()));
        String rectangle = "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\"><title>%s</title></rect>"
                .formatted(
                        Text.place(left),
                        Text.place(top),
                        Text.place(width),
                        Text.place(height),
                        colour(tile.kind(), (double) tile.rank() / highest),
                        hint);
        double font = Math.min(
                LARGEST_FONT, Math.min(0.7 * height, 0.8 * width / (DIGIT_WIDTH * Math.max(2, rank.length()))));
        if (!ranked || font < SMALLEST_FONT) {
            return rectangle + "\n";
        }
        return rectangle
                + "<text x=\"%s\" y=\"%s\" font-size=\"%s\">%s</text>\n"
                        .formatted(Text.place(left + width / 2), Text.place(top + height / 2), Text.place(font), rank);
    }

    private static String colour(Tile.Kind kind, double share) {
        return switch (kind) {
            case LOW_RANK -> "hsl(205, 70%, " + Math.round(94 - 30 * share) + "%)";
            case DENSE -> "#d9822b";
            case SPARSE -> "#58b08c";
            case FINER -> "#7b8794";
        };
    }

    private static String name(Tile.Kind kind) {
        return switch (kind) {
            case LOW_RANK -> "low rank";
            case DENSE -> "dense";
            case SPARSE -> "sparse";
            case FINER -> "divided further";
        };
    }
}
