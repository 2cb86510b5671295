package org.quadrix.impl.riccati.plant;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Asymmetry;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

/** The folding of a few inputs, through R⁻¹ = T·J·Tᵀ with signs J. Everything that it adds has low rank. */
final class ThinFolding implements Folding {
    private final Dense root;
    private final double[] signs;
    private final Dense b;
    private final @Nullable Dense s;

    ThinFolding(RiccatiEquation equation) {
        Dense r = Matrices.toDense(equation.r());
        Asymmetry.check("R", r);
        Invertibility.require("R", r.symmetrize());
        double[] units = new double[r.rows()];
        Arrays.setAll(
                units, input -> 1 / Math.sqrt(r.columnRange(input, input + 1).maxAbs()));
        SymmetricEigen eigen = SymmetricEigen.of(r.scaleRows(units).scaleColumns(units));
        double[] values = eigen.values();
        root = eigen.vectors()
                .scaleRows(units)
                .scaleColumns(Arrays.stream(values)
                        .map(value -> 1 / Math.sqrt(Math.abs(value)))
                        .toArray());
        signs = Arrays.stream(values).map(Math::signum).toArray();
        b = Matrices.toDense(equation.b()).times(root);
        s = equation.s()
                .map(Matrices::toDense)
                .filter(cross -> cross.maxAbs() > 0)
                .map(cross -> cross.times(root))
                .orElse(null);
    }

    @Override
    public Coefficient pattern() {
        return Coefficient.zero(b.rows());
    }

    @Override
    public Plant fold(Coefficient a, Coefficient e, Coefficient q, Ordering ordering) {
        FewInputs inputs = new FewInputs(new SymmetricLowRank(ordering.applyToRows(b), signs));
        if (s == null) {
            return new Plant(a, e, inputs, q);
        }
        Dense cross = ordering.applyToRows(s);
        Dense negated = cross.scaled(-1).scaleColumns(signs);
        return new Plant(a.plus(new LowRank(inputs.b(), negated)), e, inputs, q.plus(new LowRank(cross, negated)));
    }

    @Override
    public Matrix gain(ClosedLoop loop, Ordering ordering, Matrix userX) {
        Dense columns = ordering.restoreRows(loop.thinGain().copy());
        if (s != null) {
            columns.add(1, s);
        }
        return Matrices.toMatrix(root.timesTranspose(columns.scaleColumns(signs)));
    }
}
