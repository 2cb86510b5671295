package org.quadrix.host.report;

import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * A real pole s, or a conjugate pair, as a vibration.
 *
 * @param frequency the natural frequency |s|/2π, in Hz
 * @param dampingRatio −Re(s)/|s|, which is 1 for a real stable pole, and NaN for a rigid mode
 */
public record Mode(double frequency, double dampingRatio) {
    /** The modes of a structure without and with control. Either list may be empty. */
    public record Comparison(List<Mode> open, List<Mode> closed) {}

    /** The modes of these continuous poles, by rising frequency. */
    public static List<Mode> of(List<Complex> poles) {
        return poles.stream()
                .filter(pole -> Double.isFinite(pole.norm()))
                .filter(pole -> pole.getImaginary() >= 0 || !poles.contains(pole.conjugate()))
                .map(pole -> new Mode(pole.norm() / (2 * Math.PI), (0 - pole.getReal()) / pole.norm()))
                .sorted(Comparator.comparingDouble(Mode::frequency))
                .toList();
    }

    /** As in "12.5 Hz". */
    public String frequencyText() {
        return Text.rounded(frequency, 5) + " Hz";
    }

    /** The damping in percent. What rounding leaves of an undamped mode's real part becomes 0. */
    double percent() {
        return Math.rint(1e10 * dampingRatio) / 1e8;
    }

    /** As in "2.04%". */
    public String dampingText() {
        return Double.isNaN(dampingRatio) ? "rigid" : Text.number(percent()) + "%";
    }
}
