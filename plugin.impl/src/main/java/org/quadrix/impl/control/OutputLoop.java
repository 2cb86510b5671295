package org.quadrix.impl.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.control.Margins;
import org.quadrix.control.Response;
import org.quadrix.impl.control.model.HalfPlaneForm;
import org.quadrix.impl.control.model.Peak;
import org.quadrix.impl.control.model.Realization;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Workers;

/** A plant under a small controller, with the states of the first and then the second. One of them has no feedthrough. */
record OutputLoop(Realization plant, Realization controller) {
    /** The samples of a picture. */
    private static final int SAMPLES = 256;

    /** The time constants of the slowest pole that a step response covers. */
    private static final double SETTLING = 5;

    /** A picture has no room for the steps of more signals. */
    private static final int MOST_STEPS = 6;

    /** S, from a disturbance at the plant's input to that input. */
    Realization sensitivity() {

        Dense inputs = Dense.stacked(plant.b(), controller.b().times(plant.d()));
        Dense law = Dense.beside(controller.d().times(plant.c()), controller.c());
        Dense sensors = Dense.stacked(Dense.zeros(plant.order(), plant.c().rows()), controller.b());
        return plant.beside(controller)
                .between(inputs, law)
                .through(Dense.identity(law.rows()))
                .less(Dense.beside(inputs, sensors).scale(-1), Dense.stacked(law, measured()));
    }

    private Dense measured() {
        return Dense.beside(plant.c(), Dense.zeros(plant.c().rows(), controller.order()));
    }

    /** The margins of a small loop with this period, or 0; empty if it is not stable. */
    Optional<Margins> margins(double period) {
        Realization loop = sensitivity();
        Realization centred = loop.through(loop.d().scaled(0.5));
        return HalfPlaneForm.ifStable(loop).map(form -> {
            var peaks = Workers.both(
                    () -> Peak.of(form),
                    () -> Peak.of(HalfPlaneForm.ifStable(centred).orElseThrow()));
            Peak peak = peaks.first();
            double disk = Math.min(2, 1 / peaks.second().gain());
            double[] frequencies = frequencies(form, peak);
            DoubleUnaryOperator toUser = frequency -> period == 0 ? frequency : 2 * Math.atan(frequency / 2) / period;
            return new Margins(
                    peak.gain(),
                    toUser.applyAsDouble(peak.frequency()),
                    (2 + disk) / (2 - disk),
                    Math.toDegrees(2 * Math.atan(disk / 2)),
                    Arrays.stream(frequencies).map(toUser).boxed().toList(),
                    Arrays.stream(frequencies)
                            .mapToObj(frequency -> form.response(frequency).norm2())
                            .toList());
        });
    }

    /** A logarithmic grid from a decade below the poles to a decade above them, and the peak. */
    private static double[] frequencies(HalfPlaneForm form, Peak peak) {
        DoubleSummaryStatistics poles =
                form.poles().stream().mapToDouble(Complex::norm).summaryStatistics();
        double ratio = 100 * poles.getMax() / poles.getMin();
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, SAMPLES)
                                .mapToDouble(at -> poles.getMin() / 10 * Math.pow(ratio, (double) at / SAMPLES)),
                        DoubleStream.of(peak.frequency())
                                .filter(frequency -> frequency > 0 && Double.isFinite(frequency)))
                .sorted()
                .toArray();
    }

    /** The outputs of a small, stable loop with E = I after a step in each reference or, without one, at each input. */
    List<Response> steps(Dense references, double period) {
        Realization loop = sensitivity();
        boolean tracking = references.columns() > 0;
        Dense all = tracking ? Dense.stacked(Dense.zeros(plant.order(), references.columns()), references) : loop.b();
        Dense inputs = all.columnRange(0, Math.min(all.columns(), MOST_STEPS));
        Dense a = loop.a().toDense();
        double duration = SETTLING
                / Eigen.valuesOf(a).stream()
                        .mapToDouble(pole -> -plant.region().growth(pole))
                        .min()
                        .orElseThrow();
        double interval = period == 0 ? duration / SAMPLES : 1;
        ZeroOrderHold step = period == 0
                ? ZeroOrderHold.of(a, inputs, null, interval)
                : new ZeroOrderHold(a.addToDiagonal(1), inputs, null);
        for (; 2 * SAMPLES * interval < duration; interval *= 2) {
            step = new ZeroOrderHold(
                    step.transition().times(step.transition()),
                    step.inputs().plus(step.transition().times(step.inputs())),
                    null);
        }
        int count = 1 + (int) Math.ceil(duration / interval);
        Dense outputs = measured().addProduct(1, plant.d(), loop.c());
        List<Response> responses = new ArrayList<>();
        for (int signal = 0; signal < inputs.columns(); signal++) {
            Dense states = Dense.zeros(a.rows(), count);
            for (int time = 1; time < count; time++) {
                states.columnRange(time, time + 1)
                        .set(step.transition()
                                .times(states.columnRange(time - 1, time))
                                .add(1, step.inputs().columnRange(signal, signal + 1)));
            }
            Dense samples = outputs.times(states);
            if (!tracking) {
                samples.addProduct(
                        1,
                        plant.d().columnRange(signal, signal + 1),
                        Dense.zeros(1, count).fill(1));
            }
            responses.add(new Response(period == 0 ? interval : interval * period, Matrices.toMatrix(samples)));
        }
        return responses;
    }

    /** This small loop with E = I, whose plant is Tustin's model, with the continuous plant in the unit of one period. */
    OutputLoop fromTustin() {
        Dense delta = plant.a().toDense();
        UnaryOperator<Dense> undone = Balancing.inverse(delta.scaled(0.5).addToDiagonal(1));
        return new OutputLoop(
                Realization.of(Region.CONTINUOUS, undone.apply(delta), undone.apply(plant.b()), plant.c(), plant.d()),
                controller);
    }

    /** The loop of this discrete controller with this small continuous plant behind a hold. */
    OutputLoop held(double period) {
        ZeroOrderHold step = ZeroOrderHold.of(plant.a().toDense(), plant.b(), null, period);
        return new OutputLoop(
                Realization.of(
                        Region.DISCRETE, step.transition().addToDiagonal(-1), step.inputs(), plant.c(), plant.d()),
                controller);
    }
}
