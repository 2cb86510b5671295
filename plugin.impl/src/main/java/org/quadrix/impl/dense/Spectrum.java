package org.quadrix.impl.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Eigenvalues as a kernel lists them: a row each, of real part, imaginary part and, for a pencil, denominator. */
record Spectrum(Dense table) {
    static Spectrum ofMatrix(int order) {
        return new Spectrum(Dense.zeros(order, 2));
    }

    static Spectrum ofPencil(int order) {
        return new Spectrum(Dense.zeros(order, 3));
    }

    List<Complex> values() {
        Complex[] values = new Complex[table.rows()];
        Arrays.setAll(values, this::value);
        return List.of(values);
    }

    /** Marks the eigenvalues that pass a test. A complex pair goes by its first member. */
    boolean[] select(Predicate<Complex> test) {
        boolean[] selected = new boolean[table.rows()];
        for (int at = 0; at < selected.length; at++) {
            selected[at] = at > 0 && table.get(at, 1) < 0 ? selected[at - 1] : test.test(value(at));
        }
        return selected;
    }

    static int count(boolean[] selected) {
        return (int)
                IntStream.range(0, selected.length).filter(at -> selected[at]).count();
    }

    private Complex value(int at) {
        double denominator = table.columns() == 2 ? 1 : table.get(at, 2);
        return denominator == 0
                ? new Complex(Double.POSITIVE_INFINITY, 0)
                : new Complex(table.get(at, 0) / denominator, table.get(at, 1) / denominator);
    }
}
