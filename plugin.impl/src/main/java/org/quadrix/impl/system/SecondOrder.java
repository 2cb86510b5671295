package org.quadrix.impl.system;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Basis;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.NormalModes;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.sparse.SecondOrderForm;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;

/**
 * A structure, which is projected with one basis U for its positions and its velocities. That projects M, D and K themselves,
 * so a passive structure stays stable: Bai and Su, <i>Dimension reduction of large-scale second-order dynamical systems via a
 * second-order Arnoldi method</i>.
 */
final class SecondOrder extends LinearSystem {
    /** The square of this share of the highest frequency still has half its digits beside that one's. */
    private static final double SLOW = 1e-4;

    private final SecondOrderForm form;

    SecondOrder(
            Region region,
            Coordinates coordinates,
            Coefficient a,
            Coefficient e,
            SecondOrderForm form,
            @Nullable Operator residue) {
        super(region, coordinates, a, e, residue);
        this.form = form;
    }

    /** Well damped modes creep, and their momentum counts for more than their stiffness. */
    @Override
    public Projection projection(Operator weight) {
        return projection(weight, form.highestFrequency());
    }

    /**
     * A position moves as S·U, and its equation is tested by the forces (K + ω₀²M)·U. With a small ω₀, which stands in for the
     * frequency of a rigid mode, that is Galerkin's rule in the energy.
     */
    private Projection projection(Operator weight, double slow) {
        double[] rates = form.rates();
        Sparse forces =
                Sparse.diagonal(form.inverseEntries()).times(form.springs().plus(slow * slow, form.inertia()));
        Operator motions = onPositions(Sparse.diagonal(rates));
        Operator tests = onPositions(forces);
        return new Projection(
                dynamics(),
                weight,
                form.dual() ? tests : motions,
                form.dual() ? motions : tests,
                new Pairs(),
                (a, e) -> modalCoordinates(a, e, slow));
    }

    @Override
    public Dense spanningPart(Dense block) {
        Dense velocities = block.selectRows(form.velocities());
        return form.joined(velocities.scaled(0), velocities);
    }

    /** The matrix that acts so on the positions, and leaves the velocities as they are. */
    private Sparse onPositions(Sparse matrix) {
        Sparse identity = Sparse.identity(a().rows());
        int[] all = IntStream.range(0, a().rows()).toArray();
        Sparse positions = identity.select(form.positions(), all);
        Sparse velocities = identity.select(form.velocities(), all);
        return positions
                .transpose()
                .times(matrix)
                .times(positions)
                .plus(velocities.transpose().times(velocities));
    }

    @Override
    public Optional<ModalSpace> modalSpace(Dynamics open, Dense inputs, Operator weight) {
        var modes = new LowestModes(form, open, inputs);
        if (!modes.areLight()) {
            return Optional.empty();
        }
        double cutoff = modes.growToOverlap();
        Dense basis = modes.basisWithResponse(cutoff);
        Projection projection = projection(weight, SLOW * form.highestFrequency());
        projection.extend(form.joined(basis, basis));
        return Optional.of(new ModalSpace(projection, cutoff));
    }

    @Override
    public boolean isStructure() {
        return true;
    }

    @Override
    public boolean isLightStructure() {
        var modes = new LowestModes(form, dynamics(), Dense.random(a().rows(), 3, 2));
        boolean stiff = !coordinates().units().areGiven() && modes.fitWholeAndSpanDecades();
        return modes.areLight() && (modes.dampingGrows() || stiff);
    }

    /** A velocity's gain is smaller than its position's by the frequency. For a filter it is the other way round. */
    @Override
    public Dense minorPart(Dense block) {
        return coordinates()
                .ordering()
                .applyToRows(block)
                .selectRows(form.dual() ? form.positions() : form.velocities());
    }

    /** Each vector of U twice in a row: as a position, and as a velocity. */
    private final class Pairs implements Basis {
        private final KrylovBasis half = new KrylovBasis(form.positions().length);

        @Override
        public Operator vectors() {
            Dense u = half.vectors();
            int[] even =
                    IntStream.range(0, u.columns()).map(vector -> 2 * vector).toArray();
            int[] odd = IntStream.of(even).map(position -> position + 1).toArray();
            return Operator.of(
                    form.a().rows(),
                    2 * u.columns(),
                    small -> form.joined(u.times(small.selectRows(even)), u.times(small.selectRows(odd))),
                    block -> placed(block.selectRows(form.positions()).transposeTimes(u), 0)
                            .add(1, placed(block.selectRows(form.velocities()).transposeTimes(u), 1))
                            .transpose());
        }

        @Override
        public Dense extend(Dense block) {
            Dense fresh = half.extend(block.selectRows(form.velocities()));
            return form.joined(placed(fresh, 0), placed(fresh, 1));
        }
    }

    /**
     * The modes of the undamped small structure, each position in the unit of its frequency. Frequencies span many decades,
     * and in other coordinates its dense equation would lose the slow ones.
     */
    private Projection.Change modalCoordinates(Dense a, Dense e, double slow) {
        Dense primal = form.dual() ? a.transpose() : a;
        int[] positions = IntStream.range(0, a.rows() / 2).map(mode -> 2 * mode).toArray();
        int[] velocities = IntStream.of(positions).map(position -> position + 1).toArray();
        Dense mass = e.plus(a.scaled(form.theta())).selectRows(velocities).selectColumns(velocities);
        NormalModes modes = MasslessModes.among(
                form,
                mass,
                primal.selectRows(velocities).selectColumns(positions).scale(-1));

        var massless = new MasslessModes(
                form,
                modes,
                primal.selectRows(velocities).selectColumns(velocities).scale(-1));
        Dense shapes = massless.shapes();
        double[] units = Arrays.stream(modes.frequencies())
                .map(frequency -> frequency + SLOW * slow)
                .toArray();
        Dense states = paired(shapes, mode -> 1 / units[mode]);
        Dense equations = paired(shapes, mode -> units[mode] / (units[mode] * units[mode] + slow * slow));
        return massless.eliminated(
                a, form.dual() ? new Projection.Change(states, equations) : new Projection.Change(equations, states));
    }

    private static Dense paired(Dense shapes, IntToDoubleFunction unit) {
        double[] units = IntStream.range(0, shapes.columns()).mapToDouble(unit).toArray();
        return placed(placed(shapes.copy().scaleColumns(units), 0).transpose(), 0)
                .add(1, placed(placed(shapes, 1).transpose(), 1))
                .transpose();
    }

    /** The columns of a block in the even or the odd places, with zeros between them. */
    private static Dense placed(Dense block, int parity) {
        Dense spaced = Dense.zeros(block.rows(), 2 * block.columns());
        for (int column = 0; column < block.columns(); column++) {
            spaced.columnRange(2 * column + parity, 2 * column + parity + 1).set(block.columnRange(column, column + 1));
        }
        return spaced;
    }
}
