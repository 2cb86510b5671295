package org.quadrix.impl.quadratic.dac;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.structure.polynomial.Polynomial;

/** The Galerkin projection of a {@link CorrectionEquation} for δX = U·Y·Vᵀ, with orthonormal bases U and V. */
final class Projection {
    /** Enough random vectors to know a norm within a factor of two, nearly always. */
    private static final int PROBES = 3;

    private final CorrectionEquation equation;
    private final BlockColumns u;
    private final BlockColumns v;
    private final BlockColumns imageOfU;
    private final BlockColumns imageOfV;
    private final Dense changeOfA;
    private final Dense changeOfM;
    private final ProjectedEquation projected;

    Projection(CorrectionEquation equation, List<RationalKrylovSpace> columns, List<RationalKrylovSpace> rows) {
        this.equation = equation;
        u = BlockColumns.of(columns, RationalKrylovSpace::basis);
        v = BlockColumns.of(rows, RationalKrylovSpace::basis);
        imageOfU = BlockColumns.of(columns, RationalKrylovSpace::image);
        imageOfV = BlockColumns.of(rows, RationalKrylovSpace::image);
        changeOfA = u.transposeTimes(equation.changeOfA()).transpose();
        changeOfM = u.transposeTimes(equation.changeOfM()).transpose();
        Dense[] a = new Dense[columns.size()];
        Dense[] m = new Dense[columns.size()];
        for (int index = 0; index < a.length; index++) {
            Polynomial block = equation.blocks().get(index).polynomial();
            Dense basis = columns.get(index).basis();
            Dense timesA = block.a().transposeTimes(basis);
            a[index] = timesA.transposeTimes(basis);
            m[index] = basis.transposeTimes(block.b().times(basis))
                    .gemm(1, timesA, true, columns.get(index).image(), false, 1);
        }
        Dense e = u.transposeTimes(equation.e());
        Lu factors = Lu.overwriting(Dense.blockDiagonal(m).addProduct(1, e, changeOfM));
        projected = new ProjectedEquation(
                factors.solve(Dense.blockDiagonal(a).addProduct(1, e, changeOfA)),
                imageOfV.transposeTimes(v),
                v.transposeTimes(u),
                factors.solve(e).timesTranspose(v.transposeTimes(equation.w())));
    }

    ProjectedEquation projected() {
        return projected;
    }

    /** An estimate of the Frobenius norm of the unprojected residual, from its product with a few random vectors. */
    double residualNorm(Dense y) {
        Dense probes = Dense.random(equation.w().rows(), PROBES, y.rows());
        return residualTimes(y, probes).normFrobenius() / Math.sqrt(PROBES);
    }

    /** Random samples of Res·V, the part of the residual that is owed to the space for columns. */
    Dense missedColumns(Dense y, int count) {
        return residualTimes(y, v.times(Dense.random(y.columns(), count, y.rows())));
    }

    /** Random samples of the rows of the residual, as far as they lie outside the space for rows. */
    Dense missedRows(Dense y, int count) {
        Dense probes = Dense.random(equation.w().rows(), count, y.rows());
        Dense onChange = equation.e().transposeTimes(probes);
        Dense timesA = equation.diagonalTimes(block -> block.a().transposed(), probes);
        Dense onBasis = u.transposeTimes(timesA).add(1, changeOfA.transposeTimes(onChange));
        Dense rows = imageOfV.times(y.transposeTimes(onBasis)).addProduct(1, equation.w(), onChange);
        return rows.add(-1, v.times(v.transposeTimes(rows)));
    }

    private Dense residualTimes(Dense y, Dense probes) {
        Dense linear = y.times(v.transposeTimes(probes));
        Dense quadratic = y.times(imageOfV.transposeTimes(probes).addProduct(1, projected.f(), linear));
        Dense forA = u.times(quadratic).add(1, imageOfU.times(linear));
        Dense forB = u.times(linear);
        Dense changed = equation.w()
                .transposeTimes(probes)
                .addProduct(1, changeOfA, quadratic)
                .addProduct(1, changeOfM, linear);
        return equation.diagonalTimes(Polynomial::a, forA)
                .add(1, equation.diagonalTimes(Polynomial::b, forB))
                .add(1, equation.e().times(changed));
    }

    /** U·Y·Vᵀ, without its singular values up to a threshold. */
    LowRank expand(Dense y, double threshold) {
        LowRank core = LowRank.of(y, threshold);
        return new LowRank(u.times(core.u()), v.times(core.v()));
    }
}
