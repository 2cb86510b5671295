package org.quadrix.impl.system;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Basis;
import org.quadrix.impl.dense.Cholesky;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.GrowingColumns;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.PowersOfTwo;
import org.quadrix.impl.dense.SymmetricEigen;
import org.quadrix.impl.dense.Triangular;
import org.quadrix.impl.sparse.SecondOrderForm;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Units;

/**
 * A structure, which is projected with one basis U for its positions and its velocities. That projects M, D and K themselves,
 * so a passive structure stays stable: Bai and Su, <i>Dimension reduction of large-scale second-order dynamical systems via a
 * second-order Arnoldi method</i>.
 */
final class SecondOrder extends LinearSystem {
    private final SecondOrderForm form;

    SecondOrder(Region region, Coordinates coordinates, Coefficient a, Coefficient e, SecondOrderForm form) {
        super(region, coordinates, a, e);
        this.form = form;
    }

    /** The units that give M and K diagonals near 1 and keep them symmetric, if they are. A length is then near an energy. */
    static Optional<Units> energyUnits(SecondOrderForm form) {
        double[] rates = form.rates();
        Sparse stiffness = form.stiffness().times(Sparse.diagonal(rates));
        Sparse inertia = form.inertia();
        double[] springs = stiffness.diagonalEntries();
        double[] masses = inertia.diagonalEntries();
        if (!stiffness.isSymmetric()
                || !inertia.isSymmetric()
                || DoubleStream.concat(Arrays.stream(springs), Arrays.stream(masses))
                        .anyMatch(entry -> entry <= 0)) {
            return Optional.empty();
        }
        double[] scales = form.scales();
        int half = rates.length;
        Dense velocities = Dense.of(half, 1, (at, column) -> PowersOfTwo.inverseRoot(masses[at]));
        Dense positions = Dense.of(
                half,
                1,
                (at, column) -> PowersOfTwo.nearest(Math.abs(rates[at])) * PowersOfTwo.inverseRoot(springs[at]));
        Dense equations = Dense.of(
                half, 1, (at, column) -> 1 / (positions.get(at, 0) * PowersOfTwo.nearest(Math.abs(scales[at]))));
        double[] left = form.joined(equations, velocities).data();
        double[] right = form.joined(positions, velocities).data();
        return Optional.of(form.dual() ? Units.of(right, left) : Units.of(left, right));
    }

    /** A position moves as S·U, and its equation is tested by the momentum, for which the diagonal of M will do. */
    @Override
    public Projection projection(Operator weight) {
        double[] rates = form.rates();
        double[] momenta = form.inertia().diagonalEntries();
        double[] scales = form.scales();
        Arrays.setAll(momenta, at -> Math.abs(momenta[at]) / (scales[at] * rates[at]));
        double[] trial = form.dual() ? momenta : rates;
        double[] tests = form.dual() ? rates : momenta;
        Dense ratios = form.joined(
                Dense.of(rates.length, 1, (at, column) -> tests[at] / trial[at]),
                Dense.zeros(rates.length, 1).fill(1));
        return new Projection(
                dynamics(), weight, Sparse.diagonal(ratios.data()), new Pairs(trial), this::modalCoordinates);
    }

    /** Each vector of U twice in a row: as a position, with these factors, and as a velocity. */
    private final class Pairs implements Basis {
        private final double[] factors;
        private final KrylovBasis half = new KrylovBasis(form.positions().length);
        private final GrowingColumns vectors = new GrowingColumns(form.a().rows());

        Pairs(double[] factors) {
            this.factors = factors;
        }

        @Override
        public Dense vectors() {
            return vectors.all();
        }

        @Override
        public Dense extend(Dense block) {
            Dense fresh = half.extend(block.selectRows(form.velocities()));
            return vectors.append(form.joined(placed(fresh, 0).scaleRows(factors), placed(fresh, 1)));
        }
    }

    /**
     * The modes of the undamped small structure, each position in the unit of its frequency. Frequencies span many decades,
     * and in other coordinates its dense equation would lose the slow ones.
     */
    private Projection.Change modalCoordinates(Dense a, Dense e) {
        Dense primal = form.dual() ? a.transpose() : a;
        int[] positions = IntStream.range(0, a.rows() / 2).map(mode -> 2 * mode).toArray();
        int[] velocities = IntStream.of(positions).map(position -> position + 1).toArray();
        Dense mass = e.plus(a.scaled(form.theta())).selectRows(velocities).selectColumns(velocities);
        Triangular root = Cholesky.of(mass.symmetrize())
                .map(Cholesky::factor)
                .orElseGet(() -> new Triangular(Dense.identity(mass.rows())));
        SymmetricEigen modes = SymmetricEigen.of(root.solveTransposed(
                root.solveRight(primal.selectRows(velocities).selectColumns(positions))));
        Dense shapes = root.solve(modes.vectors());
        double[] frequencies = Arrays.stream(modes.values())
                .map(square -> Math.sqrt(Math.abs(square)) + dynamics().resolution())
                .toArray();
        Dense states = paired(
                shapes,
                Arrays.stream(frequencies).map(frequency -> 1 / frequency).toArray());
        Dense equations = paired(shapes, frequencies);
        return form.dual() ? new Projection.Change(states, equations) : new Projection.Change(equations, states);
    }

    private static Dense paired(Dense shapes, double[] units) {
        return placed(placed(shapes.copy().scaleColumns(units), 0).transpose(), 0)
                .add(1, placed(placed(shapes, 1).transpose(), 1))
                .transpose();
    }

    /** The columns of a block in the even or the odd places, with zeros between them. */
    private static Dense placed(Dense block, int parity) {
        return Dense.of(
                block.rows(),
                2 * block.columns(),
                (row, column) -> column % 2 == parity ? block.get(row, column / 2) : 0);
    }
}
