package org.quadrix.host.gallery;

/**
 * A rectangular bilinear or trilinear element of an isotropic solid. Its unknowns go by corner and then by direction.
 * Each shape function is a product of one linear function for each axis, so every integral is a product too.
 */
final class Brick {
    /** In the place of an axis: no derivative is taken. */
    private static final int NONE = -1;

    private final double[] edges;
    private final int dimensions;
    private final int size;

    Brick(double[] edges) {
        this.edges = edges;
        dimensions = edges.length;
        size = dimensions * (1 << dimensions);
    }

    /** 0 if a corner lies at the start of this axis, and 1 at its end. */
    static int side(int corner, int axis) {
        return (corner >> axis) & 1;
    }

    /** ∫ λ·∂ᵢNₐ·∂ⱼN_b + μ·∂ⱼNₐ·∂ᵢN_b + μ·δᵢⱼ·∇Nₐ·∇N_b, for the directions i and j at the corners a and b. */
    double[][] stiffness(double lame, double shear) {
        double[][] matrix = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                int a = row / dimensions;
                int i = row % dimensions;
                int b = column / dimensions;
                int j = column % dimensions;
                matrix[row][column] = lame * integral(a, i, b, j) + shear * integral(a, j, b, i);
                for (int axis = 0; i == j && axis < dimensions; axis++) {
                    matrix[row][column] += shear * integral(a, axis, b, axis);
                }
            }
        }
        return matrix;
    }

    /** ∫ ρ·δᵢⱼ·Nₐ·N_b. */
    double[][] mass(double density) {
        double[][] matrix = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = row % dimensions; column < size; column += dimensions) {
                matrix[row][column] = density * integral(row / dimensions, NONE, column / dimensions, NONE);
            }
        }
        return matrix;
    }

    /** Of the product of two corners' shape functions, each with a derivative along one axis or none. */
    private double integral(int first, int firstAxis, int second, int secondAxis) {
        double product = 1;
        for (int axis = 0; axis < dimensions; axis++) {
            if (axis == firstAxis || axis == secondAxis) {
                product *= edges[axis] * mean(first, axis, axis == firstAxis) * mean(second, axis, axis == secondAxis);
            } else {
                product *= edges[axis] / (side(first, axis) == side(second, axis) ? 3 : 6);
            }
        }
        return product;
    }

    /** Of a corner's linear function along an axis, or of its slope. */
    private double mean(int corner, int axis, boolean slope) {
        return slope ? (2 * side(corner, axis) - 1) / edges[axis] : 0.5;
    }
}
