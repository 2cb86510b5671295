package org.quadrix.impl.sparse;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.ShiftedFactorization;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.sparse.Dissection.Front;
import org.quadrix.impl.work.Workers;

/**
 * The pencil A − σE of a mesh, factored front by front in the order of a nested dissection. Rows are exchanged within a
 * front only, which can fail, so each factorization is tried on a random vector before it is handed out.
 */
final class FrontalPencil {
    private static final double BACKWARD_ERROR = 1e-13;

    private final Dissection dissection;
    private final Term a;
    private final Term e;

    FrontalPencil(Sparse a, Sparse e, Dissection dissection) {
        this.dissection = dissection;
        this.a = Term.of(dissection.ordering.apply(a));
        this.e = Term.of(dissection.ordering.apply(e));
    }

    /** The factorization, unless it met a singular front or is inaccurate. */
    Optional<ShiftedFactorization> factor(double realShift, double imaginaryShift) {
        SparsePencil.requireMemory(dissection.root.entries() * (imaginaryShift == 0 ? 1 : 3));
        try {
            FrontalLu lu = eliminate(dissection.root, realShift, imaginaryShift).factors();
            return isAccurate(lu, realShift, imaginaryShift)
                    ? Optional.of(new Reordered(lu, dissection.ordering))
                    : Optional.empty();
        } catch (SingularException singularFront) {
            return Optional.empty();
        }
    }

    private Eliminated eliminate(Front front, double realShift, double imaginaryShift) {
        Eliminated[] children = new Eliminated[front.children().size()];
        Workers.forEach(
                children.length,
                child -> children[child] = eliminate(front.children().get(child), realShift, imaginaryShift));
        int size = front.pivots() + front.boundary().length;
        ComplexDense matrix = imaginaryShift == 0
                ? ComplexDense.of(Dense.zeros(size, size))
                : ComplexDense.of(Dense.zeros(size, size), Dense.zeros(size, size));
        a.addTo(matrix.real(), front, 1);
        e.addTo(matrix.real(), front, -realShift);
        if (matrix.isComplex()) {
            e.addTo(matrix.imaginary(), front, -imaginaryShift);
        }
        for (int child = 0; child < children.length; child++) {
            int[] places = IntStream.of(front.children().get(child).boundary())
                    .map(front::place)
                    .toArray();
            addComplement(children[child].matrix().real(), places, matrix.real());
            if (matrix.isComplex()) {
                addComplement(children[child].matrix().imaginary(), places, matrix.imaginary());
            }
        }
        List<FrontalLu> below =
                List.of(children).stream().map(Eliminated::factors).toList();
        return new Eliminated(new FrontalLu(front, below, matrix), matrix);
    }

    /** Adds the trailing block of a child's matrix to the given rows and columns of its parent's. */
    private static void addComplement(Dense child, int[] places, Dense parent) {
        double[] source = child.data();
        double[] target = parent.data();
        int pivots = child.rows() - places.length;
        for (int column = 0; column < places.length; column++) {
            int from = child.index(pivots, pivots + column);
            int to = parent.index(0, places[column]);
            for (int row = 0; row < places.length; row++) {
                target[to + places[row]] += source[from + row];
            }
        }
    }

    private boolean isAccurate(FrontalLu lu, double realShift, double imaginaryShift) {
        Dense probe = Dense.random(a.byColumns().rows(), 1, 1);
        ComplexDense solution = lu.solve(probe, false);
        ComplexDense residual = solution.map(a.byColumns()::times)
                .add(-realShift, -imaginaryShift, solution.map(e.byColumns()::times))
                .add(-1, 0, ComplexDense.of(probe));
        double norm = a.norm() + Math.hypot(realShift, imaginaryShift) * e.norm();
        return Double.isFinite(solution.maxAbs()) && residual.maxAbs() <= BACKWARD_ERROR * norm * solution.maxAbs();
    }

    private record Eliminated(FrontalLu factors, ComplexDense matrix) {}

    /** A or E, in the order of elimination. */
    private record Term(Sparse byColumns, Sparse byRows, double norm) {
        static Term of(Sparse matrix) {
            return new Term(matrix, matrix.transpose(), matrix.normBound());
        }

        /** Adds the entries that lie in a pivot row or column of the front, and in none of an earlier front. */
        void addTo(Dense matrix, Front front, double factor) {
            double[] data = matrix.data();
            for (int vertex = front.start(); vertex < front.end(); vertex++) {
                int own = front.place(vertex);
                for (int entry = byColumns.start(vertex); entry < byColumns.start(vertex + 1); entry++) {
                    if (byColumns.row(entry) >= front.start()) {
                        data[matrix.index(front.place(byColumns.row(entry)), own)] += factor * byColumns.value(entry);
                    }
                }
                for (int entry = byRows.start(vertex); entry < byRows.start(vertex + 1); entry++) {
                    if (byRows.row(entry) >= front.end()) {
                        data[matrix.index(own, front.place(byRows.row(entry)))] += factor * byRows.value(entry);
                    }
                }
            }
        }
    }
}
