package org.quadrix.impl.system;

import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.structure.Coefficient;

/** A plant of no special form, which is projected on an orthonormal basis V. */
final class FirstOrder extends LinearSystem {
    FirstOrder(Region region, Coordinates coordinates, Coefficient a, Coefficient e) {
        super(region, coordinates, a, e);
    }

    /**
     * Galerkin's W = V keeps a dissipative plant stable. But that needs each equation to be the one of its own state, which
     * a positive diagonal of E shows. Otherwise W = EV, which no order or sign of the equations changes.
     */
    @Override
    public Projection projection(Operator weight) {
        int order = a().rows();
        Operator same = Operator.symmetric(order, UnaryOperator.identity());
        return new Projection(
                dynamics(),
                weight,
                same,
                hasPositiveMasses() ? same : e(),
                new KrylovBasis(order),
                (a, e) -> new Projection.Change(Dense.identity(a.rows()), Dense.identity(a.rows())));
    }
}
