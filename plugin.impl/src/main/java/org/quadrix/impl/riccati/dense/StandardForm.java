package org.quadrix.impl.riccati.dense;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Schur;
import org.quadrix.impl.dense.SymmetricLowRank;

/** The equation AᵀX + XA − XBJBᵀX + Q = 0, where J = diag(signs). */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record StandardForm(Dense a, Dense b, double[] signs, Dense q) {
    int order() {
        return a.rows();
    }

    /** The equation with the same X as this one has once a mass matrix E is put in; E is given by its factors. */
    StandardForm dividedBy(Lu e) {
        return new StandardForm(
                e.solveRight(a), b, signs, e.solveRight(e.solveTransposed(q)).symmetrize());
    }

    /** BJBᵀ. Its rounding errors reach the residual multiplied by ‖X‖², so it is fit only for a first approximation. */
    Dense f() {
        return new SymmetricLowRank(b, signs).toDense();
    }

    /** [A, −F·scale; −Q/scale, −Aᵀ], whose stable invariant subspace is that of [I; X/scale]. */
    Dense hamiltonian(double scale) {
        return Dense.stacked(
                Dense.beside(a, f().scale(-scale)),
                Dense.beside(q.scaled(-1 / scale), a.transpose().scale(-1)));
    }

    /** The scale that gives both off-diagonal blocks of the Hamiltonian the same norm. */
    double evenScale() {
        return Balancing.powerOfTwo(Math.sqrt(q.normFrobenius()) / b.normFrobenius());
    }

    /** The size that X takes on to mirror an unstable mode, however small Q is. */
    double mirrorScale() {
        double reach = b.normFrobenius();
        return Balancing.powerOfTwo((a.norm1() / reach + Math.sqrt(q.normFrobenius())) / reach);
    }

    /** X from the ordered Schur form of the Hamiltonian; empty if that does not have n stable eigenvalues. */
    Optional<Dense> bySchurVectors(ToDoubleFunction<StandardForm> expectedSize) {
        double scale = expectedSize.applyAsDouble(this);
        Schur schur = Schur.of(hamiltonian(scale));
        if (schur.moveToFront(value -> value.getReal() < 0).orElse(-1) != order()) {
            return Optional.empty();
        }
        return graph(schur.u().block(0, 0, order(), order()), schur.u().block(order(), 0, order(), order()))
                .map(x -> x.scale(scale));
    }

    /** The symmetric X whose graph [I; X] has this basis; empty if there is none. */
    static Optional<Dense> graph(Dense top, Dense bottom) {
        Lu lu = Lu.of(top);
        return lu.isSingular()
                ? Optional.empty()
                : Optional.of(lu.solveRight(bottom).symmetrize()).filter(Dense::isFinite);
    }
}
