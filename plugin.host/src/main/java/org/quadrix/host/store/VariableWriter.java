package org.quadrix.host.store;

import java.io.IOException;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.matrix.Matrix;

/** Writes named results into a file of some format. */
public interface VariableWriter {
    /** Writes a matrix. */
    void matrix(String name, Matrix matrix) throws IOException;

    /** Writes matrices of one size as a 3-D array, along its third index. */
    void stack(String name, List<Matrix> pages) throws IOException;

    /** Writes lists of complex numbers of one length as the columns of a matrix. */
    void columns(String name, List<List<Complex>> columns) throws IOException;

    /** Writes one number. */
    void number(String name, double value) throws IOException;

    /** Writes a list of numbers. */
    void row(String name, double... values) throws IOException;

    /** Writes a list of complex numbers. */
    void column(String name, List<Complex> values) throws IOException;
}
