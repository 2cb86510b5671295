package org.quadrix.impl.sparse;

/** The operators of a square staggered grid, whose velocities lie on the inner faces. */
public record SaddlePoints(int side) {
    public int faces() {
        return 2 * side * (side - 1);
    }

    /** The gradients of the pressures from this cell on. */
    public Sparse gradient(int firstCell) {
        var gradient = new SparseBuilder(faces(), side * side - firstCell, 2 * faces());
        for (int cell = firstCell; cell < side * side; cell++) {
            for (int axis = 0; axis < 2; axis++) {
                int along = axis == 0 ? cell / side : cell % side;
                int face = axis * faces() / 2 + along * side + (axis == 0 ? cell % side : cell / side);
                if (along < side - 1) {
                    gradient.add(face, 1);
                }
                if (along > 0) {
                    gradient.add(face - side, -1);
                }
            }
            gradient.endColumn();
        }
        return gradient.build();
    }

    /** The velocities of the stream function at each inner corner, which span those without divergence. */
    public Sparse curl() {
        var curl = new SparseBuilder(faces(), (side - 1) * (side - 1), 2 * faces());
        for (int row = 0; row < side - 1; row++) {
            for (int column = 0; column < side - 1; column++) {
                curl.add(row * side + column, 1);
                curl.add(row * side + column + 1, -1);
                curl.add(faces() / 2 + column * side + row, -1);
                curl.add(faces() / 2 + column * side + row + 1, 1);
                curl.endColumn();
            }
        }
        return curl.build();
    }

    /** Minus the Laplacian of the velocities. */
    public Sparse friction() {
        return curl().times(curl().transpose())
                .plus(gradient(0).times(gradient(0).transpose()));
    }

    /** [A P; C 0]. */
    public static Sparse bordered(Sparse a, Sparse pushes, Sparse constraints) {
        int order = a.rows() + constraints.rows();
        Sparse first = Sparse.identity(order).block(0, 0, order, a.rows());
        Sparse last = Sparse.identity(order).block(0, a.rows(), order, constraints.rows());
        return first.times(a)
                .plus(last.times(constraints))
                .times(first.transpose())
                .plus(first.times(pushes).times(last.transpose()));
    }
}
