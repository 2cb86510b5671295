package org.quadrix.host.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadrix.matrix.HodlrMatrix;
import org.quadrix.matrix.LowRankMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.matrix.ProductMatrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.matrix.SumMatrix;

/**
 * The blocks in which a structured matrix is stored, down to a smallest size. A low-rank term that spans a whole
 * diagonal block counts towards the two blocks that couple its halves.
 */
final class StoredBlocks {
    private final List<Tile> tiles = new ArrayList<>();
    private final int smallest;
    private boolean reordered;

    StoredBlocks(Matrix matrix, int smallest) {
        this.smallest = smallest;
        add(List.of(matrix), 0, matrix.rows());
    }

    List<Tile> tiles() {
        return tiles;
    }

    /** Whether the blocks are those of a permutation of the matrix. */
    boolean isReordered() {
        return reordered;
    }

    private void add(List<Matrix> sum, int start, int order) {
        List<Matrix> terms = sum.stream().flatMap(this::terms).toList();
        List<HodlrMatrix> divided = terms.stream()
                .filter(HodlrMatrix.class::isInstance)
                .map(HodlrMatrix.class::cast)
                .toList();
        if (divided.isEmpty()) {
            tiles.add(undivided(terms, start, order));
        } else if (order <= smallest) {
            tiles.add(Tile.diagonal(Tile.Kind.FINER, start, order));
        } else {
            int cut = divided.get(0).first().rows();
            int rest = order - cut;
            tiles.add(new Tile(
                    Tile.Kind.LOW_RANK, start, start + cut, cut, rest, coupling(terms, cut, HodlrMatrix::upper)));
            tiles.add(new Tile(
                    Tile.Kind.LOW_RANK, start + cut, start, rest, cut, coupling(terms, cut, HodlrMatrix::lower)));
            List<HodlrMatrix> aligned =
                    divided.stream().filter(term -> term.first().rows() == cut).toList();
            add(aligned.stream().map(HodlrMatrix::first).toList(), start, cut);
            add(aligned.stream().map(HodlrMatrix::second).toList(), start + cut, rest);
        }
    }

    /** The rank that terms store on one side of a cut. They may be divided elsewhere, as one padded with zeros is. */
    private int coupling(List<Matrix> terms, int cut, Function<HodlrMatrix, LowRankMatrix> side) {
        int rank = 0;
        for (Matrix term : terms) {
            if (term instanceof HodlrMatrix blocks) {
                int beyond = cut - blocks.first().rows();
                List<Matrix> crossed = beyond == 0
                        ? List.of()
                        : terms(beyond < 0 ? blocks.first() : blocks.second()).toList();
                rank += side.apply(blocks).rank() + coupling(crossed, beyond < 0 ? cut : beyond, side);
            } else if (!isZero(term)) {
                rank += isLowRank(term) ? rankBound(term) : Math.min(cut, term.rows() - cut);
            }
        }
        return rank;
    }

    private static Tile undivided(List<Matrix> terms, int start, int order) {
        List<Matrix> full =
                terms.stream().filter(term -> !isLowRank(term) && !isZero(term)).toList();
        if (full.isEmpty()) {
            return new Tile(
                    Tile.Kind.LOW_RANK,
                    start,
                    start,
                    order,
                    order,
                    terms.stream()
                            .filter(StoredBlocks::isLowRank)
                            .mapToInt(StoredBlocks::rankBound)
                            .sum());
        }
        boolean sparse = full.stream().allMatch(SparseMatrix.class::isInstance);
        return Tile.diagonal(sparse ? Tile.Kind.SPARSE : Tile.Kind.DENSE, start, order);
    }

    private Stream<Matrix> terms(Matrix matrix) {
        if (matrix instanceof SumMatrix sum) {
            return sum.terms().stream().flatMap(this::terms);
        }
        if (matrix instanceof PermutedMatrix permuted) {
            reordered = true;
            return terms(permuted.inner());
        }
        if (matrix instanceof ProductMatrix product && !isLowRank(product)) {
            // A sparse factor of full size scales or reorders the other one, which holds the blocks.
            if (product.left() instanceof SparseMatrix && product.right().rows() == product.rows()) {
                return terms(product.right());
            }
            if (product.right() instanceof SparseMatrix && product.right().rows() == product.rows()) {
                return terms(product.left());
            }
        }
        return Stream.of(matrix);
    }

    private static boolean isZero(Matrix term) {
        return term instanceof SparseMatrix sparse && sparse.nonzeros() == 0;
    }

    private static boolean isLowRank(Matrix term) {
        return term instanceof LowRankMatrix || (term instanceof ProductMatrix && rankBound(term) < term.rows());
    }

    private static int rankBound(Matrix matrix) {
        if (matrix instanceof LowRankMatrix lowRank) {
            return lowRank.rank();
        }
        if (matrix instanceof ProductMatrix product) {
            return Math.min(rankBound(product.left()), rankBound(product.right()));
        }
        return Math.min(matrix.rows(), matrix.columns());
    }
}
