package org.quadrix.impl.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.quadrix.control.Response;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.equation.descriptor.FinitePart;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.Pencil;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.solve.InvalidInputException;

/** The motion of a closed loop, E·x' = (A − BK)·x or E·x⁺ = (A − BK)·x, sampled finely enough for a picture. */
public final class Simulation {
    /** About one sample for each pixel of a chart. */
    private static final int SAMPLES = 400;

    /** Steps times states of a large plant, which take a few seconds. */
    private static final double WORK = 2e7;

    /** Fewer steps draw no curve, so the largest plants get these whatever they cost. */
    private static final int FEWEST_STEPS = 50;

    /** Beyond this many inputs, B·K is no term of low rank that a factorization could absorb. */
    private static final int FEW_INPUTS = 100;

    /** The map from one state to the next, its time, and how many of them lie between two samples. */
    private record Step(UnaryOperator<Dense> map, double time, int stride) {}

    private final StateSpace plant;
    private final Matrix gain;
    private final Coefficient e;
    private final Operator closed;
    private final int affordable;

    private Simulation(StateSpace plant, Matrix gain) {
        this.plant = plant;
        this.gain = gain;
        this.e = plant.e().map(Matrices::toCoefficient).orElseGet(() -> Coefficient.identity(plant.states()));
        NestedMatrices forms = new NestedMatrices();
        Operator a = forms.operator(plant.a());
        Operator b = forms.operator(plant.b());
        Operator k = forms.operator(gain);
        this.closed = a.less(
                Operator.of(a.rows(), a.rows(), x -> b.times(k.times(x)), x -> k.transposeTimes(b.transposeTimes(x))));
        this.affordable = (int) Math.max(FEWEST_STEPS, Math.min(WORK / plant.states(), 10 * SAMPLES));
    }

    /** The signals' products with the state, from the start on. The plant holds its matrices in its own time. */
    public static Response of(StateSpace plant, Matrix gain, double[] start, double duration, Matrix signals) {
        int states = plant.states();
        if (gain.rows() != plant.inputs()
                || gain.columns() != states
                || start.length != states
                || signals.columns() != states) {
            throw new InvalidInputException("A response of this plant needs a gain of " + plant.inputs() + "x" + states
                    + ", a start of " + states + " entries, and signals with as many columns.");
        }
        if (!(duration > 0 && Double.isFinite(duration))) {
            throw new InvalidInputException("The duration must be positive and finite, but is " + duration + ".");
        }
        Dense state = Matrices.toDense(Matrix.dense(states, 1, start).requireFinite("The start"));
        try {
            RiccatiEquation matrices = RiccatiEquation.of(plant.a(), plant.b());
            Region region = plant.isDiscrete() ? Region.DISCRETE : Region.CONTINUOUS;
            Simulation whole = new Simulation(plant, gain.requireFinite("K"));
            return plant.e()
                    .flatMap(mass -> DescriptorEquation.of(new RiccatiForm(
                            region, matrices.massMatrix(mass).stateWeight(Matrix.zero(states, states)))))
                    .map(singular -> whole.consistently(singular, state, duration, signals))
                    .orElseGet(() -> whole.run(state, duration, signals));
        } catch (SingularException singular) {
            throw new InvalidInputException("The plant cannot be simulated: its step is singular.", singular);
        }
    }

    /** Where E is singular, the start only gives the differential part. The algebraic states follow from it at once. */
    private Response consistently(DescriptorEquation equation, Dense start, double duration, Matrix signals) {
        Splitting splitting = equation.splitting();
        if (equation.favoursSweeps() && !plant.isDiscrete()) {
            Dense finite = splitting.residue().times(e.times(start));
            Dense inputs = equation.resolved(gain).times(finite);
            return run(finite.addProduct(-1, equation.direct().get(0), inputs), duration, signals);
        }
        FinitePart finite = splitting.finitePart();
        Dense b = finite.ofInputs(Matrices.toDense(plant.b()));
        Matrix reducedGain = equation.toReducedGain(gain);
        Dense feedback = Matrices.toDense(reducedGain);
        Dense loop = finite.a().copy().addProduct(-1, b, feedback);
        Dense states = finite.t().copy();
        for (Dense term : equation.direct()) {
            states.addProduct(-1, term, feedback);
            feedback = feedback.times(loop);
        }
        Matrix a = Matrices.toMatrix(finite.a());
        StateSpace reduced = plant.isDiscrete()
                ? StateSpace.discrete(a, Matrices.toMatrix(b), plant.period())
                : StateSpace.continuous(a, Matrices.toMatrix(b));
        return new Simulation(reduced, reducedGain)
                .run(
                        finite.w().transposeTimes(e.times(start)),
                        duration,
                        Matrices.toMatrix(new NestedMatrices().operator(signals).times(states)));
    }

    private Response run(Dense start, double duration, Matrix signals) {
        Operator recorder = new NestedMatrices().operator(signals);
        if (plant.states() > DenseLimits.FASTEST && !plant.isDiscrete() && plant.inputs() <= FEW_INPUTS) {
            LowRank feedback = new LowRank(Matrices.toDense(plant.b()).scale(-1), Matrices.toDense(gain.transpose()));
            int count = Math.min(SAMPLES, affordable);
            var motion = new ImplicitMotion(Matrices.toCoefficient(plant.a()), e, feedback, duration / count);
            return new Response(duration / count, Matrices.toMatrix(motion.samples(start, count, recorder)));
        }
        Step step = plant.states() <= DenseLimits.FASTEST ? exact(duration) : explicit(duration);
        double interval = step.time() * step.stride();
        double count = Math.min(Math.rint(duration / interval), Math.floor((double) affordable / step.stride()));
        List<Dense> samples = new ArrayList<>(List.of(recorder.times(start)));
        Dense state = start;
        do {
            for (int taken = 0; taken < step.stride(); taken++) {
                Workers.checkpoint();
                state = step.map().apply(state);
            }
            samples.add(recorder.times(state));
        } while (samples.size() <= count);
        return new Response(interval, Matrices.toMatrix(Dense.beside(samples)));
    }

    /** The transition matrix over one sample: an exponential, or a power of the step by repeated squaring. */
    private Step exact(double duration) {
        Dense map = explicitForm().toDense();
        if (!plant.isDiscrete()) {
            Dense none = Dense.zeros(plant.states(), 0);
            return new Step(
                    ZeroOrderHold.of(map, none, null, duration / SAMPLES).transition()::times, duration / SAMPLES, 1);
        }
        double time = plant.period();
        for (; duration > 2 * SAMPLES * time; time *= 2) {
            map = map.times(map);
        }
        return new Step(map::times, time, 1);
    }

    /** The plant's own step or, in continuous time, four terms of the exponential over a step that keeps them stable. */
    private Step explicit(double duration) {
        Operator f = explicitForm();
        double time = plant.isDiscrete() ? plant.period() : Math.min(duration / SAMPLES, 1 / f.normEstimate());
        int stride = (int) Math.max(1, Math.min(duration / time, affordable) / SAMPLES);
        UnaryOperator<Dense> series = x -> {
            Dense sum = x;
            for (int term = 4; term >= 1; term--) {
                sum = f.times(sum).scale(time / term).add(1, x);
            }
            return sum;
        };
        return new Step(plant.isDiscrete() ? f::times : series, time, stride);
    }

    /** E⁻¹(A − BK). */
    private Operator explicitForm() {
        if (e.isIdentity()) {
            return closed;
        }
        Factorization mass = Pencil.factor(e);
        return Operator.of(
                e.rows(),
                e.rows(),
                x -> mass.solve(closed.times(x)),
                x -> closed.transposeTimes(mass.solveTransposed(x)));
    }
}
