package org.quadrix.control;

import java.util.List;

/**
 * How far a loop is from instability, at the plant's input. There the sensitivity is S = (I − K·G)⁻¹, for the plant G and the
 * controller u = K·y. The margins are disk margins: they hold for all inputs at once.
 *
 * @param sensitivityPeak ‖S‖∞
 * @param peakFrequency where that is reached, in radians per unit of time. It may be infinite
 * @param gainMargin the factor by which each input's gain may rise or fall. It may be infinite
 * @param phaseMargin the angle in degrees by which each input's phase may change instead
 * @param frequencies rising frequencies for a picture, with the peak's among them if it is positive and finite
 * @param sensitivities the largest singular value of S at each
 */
public record Margins(
        double sensitivityPeak,
        double peakFrequency,
        double gainMargin,
        double phaseMargin,
        List<Double> frequencies,
        List<Double> sensitivities) {
    /** Copies the lists. */
    public Margins {
        frequencies = List.copyOf(frequencies);
        sensitivities = List.copyOf(sensitivities);
    }
}
