package org.quadrix.host.files;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quadrix.host.files.input.NumberType;

/** One small matrix in every format. */
final class Samples {
    static final double[][] A = {{1.5, -2, 0}, {0.25, 0, 1e-3}};
    static final double[] COLUMNS = {1.5, 0.25, -2, 0, 0, 1e-3};
    static final double[] NONZEROS = {1.5, 0.25, -2, 1e-3};

    static final String COORDINATES = """
            %%MatrixMarket matrix coordinate real general
            % a comment
            2 3 4
            1 1 1.5
            2 1 0.25
            1 2 -2
            2 3 1e-3
            """;

    static final String ARRAY = "%%MatrixMarket matrix array real general\n2 3\n1.5\n0.25\n-2\n0\n0\n1e-3\n";

    static final String OCTAVE = """
            # Created by Octave 7.3.0
            # name: A
            # type: matrix
            # rows: 2
            # columns: 3
             1.5 -2 0
             0.25 0 1e-3


            # name: S
            # type: sparse matrix
            # nnz: 4
            # rows: 2
            # columns: 3
            1 1 1.5
            2 1 0.25
            1 2 -2
            2 3 1e-3


            """;

    static final String CSV = "1.5,-2,0\n0.25,0,1e-3\n";

    static final String HARWELL_BOEING = """
            A small plant                                                           PLANT
            4 1 1 2 0
            RRA                        2             3             4             0
            (4I1)           (4I1)           (2E11.4)
            1345
            1212
             1.5000E+00 2.5000E-01
            -2.0000E+00 1.0000E-03
            """;

    static final String MODELICA = """
            model linearized_model "Cart; with a spring"
              parameter Integer n = 2 "number of states";
              parameter Integer m = 1 "number of inputs";
              parameter Integer p = 1 "number of outputs";
              parameter Real x0[n] = {7, 8};
              parameter Real u0[m] = {0};
              parameter Real A[n, n] =
            \t[1, 2;
            \t3, 4];
              parameter Real B[n, m] = [5; 6];
              parameter Real C[p, n] = [7, 8];
              parameter Real D[p, m] = [9];
              Real x[n](start=x0);
              input Real u[m](start=u0);
              output Real y[p];
              Real 'x_cart.v[1]' = x[2];
              Real 'x_cart.s' = x[1];
              Real 'u_f' = u[1];
              Real 'y_gap' = y[1];
            equation
              der(x) = A * x + B * u;
              y = C * x + D * u;
            end linearized_model;
            """;

    static final String ABAQUS_ROWS = """
            1 1  2.000000000000000e+00
            1 3 -1.000000000000000e+00
            2 2  3.000000000000000e+00
            3 1 -1.000000000000000e+00
            3 3  4.000000000000000e+00
            """;

    static final String ABAQUS_NODES = """
            9,1, 9,1,  2.000000000000000e+00
            10,2, 9,1, -1.000000000000000e+00
            9,6, 9,6,  3.000000000000000e+00
            10,2, 10,2,  4.000000000000000e+00
            """;

    /** As MATLAB, Octave, NumPy, Julia and R write or show it. */
    static final List<String> PASTED = List.of(
            "[1.5 -2 0; 0.25 0 1e-3]",
            ">> A = [1.5, -2, 0   % first row\n  .25, 0, 1E-3];\n",
            "A = 1e-3 * [1500 250; -2000 0; 0 1]';",
            "[[ 1.5e+00 -2.0e+00\n   0.0e+00]\n [ 2.5e-01  0.0e+00\n   1.0e-03]]\n",
            "array([[ 1.5  , -2.   ,  0.   ],\n       [ 0.25 ,  0.   ,  0.001]], dtype=float32)\n",
            "A =\n\n   1.0e-03 *\n\n   1500  -2000   0\n    250      0   1\n",
            "Common scale factor is 1.0000e-03\n\n Columns 1 and 2:\n\n 1500 -2000\n 250 0\n\n Column 3:\n\n 0\n 1\n",
            "A =\n  Columns 1 through 2\n    1.5000   -2.0000\n    0.2500         0\n  Column 3\n   0\n   0.0010\n>> ",
            "2\u00d73 SparseMatrixCSC{Float64, Int64} with 4 stored entries:\n 1.5  -2.0  \u22c5\n 0.25  \u22c5  0.001\n",
            "> A\n     [,1] [,2]\n[1,] 1.50   -2\n[2,] 0.25    0\n      [,3]\n[1,] 0.000\n[2,] 0.001\n");

    private Samples() {}

    /** The plant of {@link #MODELICA} as Dymola packs it into a MAT 4 file, with these names. */
    static byte[] dymola(int states, String... names) {
        Bytes file = Bytes.little().add(4, 20, 1, 1, 0, 3).add("nx\0").add(4, states);
        file.add(4, 51, names.length, 9, 0, 8).add("xuyName\0");
        for (int column = 0; column < 9; column++) {
            for (String name : names) {
                file.add(1, column < name.length() ? name.charAt(column) : ' ');
            }
        }
        return file.add(4, 0, 3, 3, 0, 5)
                .add("ABCD\0")
                .add(NumberType.DOUBLE, 1, 3, 7, 2, 4, 8, 5, 6, 9)
                .toArray();
    }

    /** Files that hold the matrix as the field sys.A, after a field of another kind. */
    static List<byte[]> structs() throws IOException {
        Mat5Builder five = new Mat5Builder(ByteOrder.BIG_ENDIAN, false);
        five.variable(
                "sys",
                Mat5Builder.STRUCT,
                1,
                1,
                five.part(NumberType.INT32, 4),
                five.part(NumberType.INT8, "id\0\0A\0\0\0".getBytes(StandardCharsets.US_ASCII)),
                five.element("", Mat5Builder.CHAR, 1, 1, five.part(NumberType.UINT16, 65)),
                five.element("", Mat5Builder.DOUBLE, 2, 3, five.part(NumberType.DOUBLE, COLUMNS)));
        Mat73Builder hdf = new Mat73Builder(ByteOrder.LITTLE_ENDIAN)
                .dense("id", "char", NumberType.UINT16, new long[] {1, 1}, 65)
                .sparse("A")
                .asStruct("sys");
        String octave = "# name: sys\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 2\n"
                + "# name: id\n# type: string\n# elements: 1\n# length: 1\nA\n"
                + OCTAVE.substring(OCTAVE.indexOf("# name: S")).replace("name: S", "name: A");
        return List.of(five.toArray(), hdf.toArray(), octave.getBytes(StandardCharsets.UTF_8));
    }

    /** Files that hold the matrix as the dense variable A and the sparse variable S. */
    static Map<String, byte[]> binary() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            int machine = order == ByteOrder.BIG_ENDIAN ? 1000 : 0;
            files.put(
                    "4 " + order,
                    new Bytes(order)
                            .add(4, machine, 2, 3, 0, 2)
                            .add("A\0")
                            .add(NumberType.DOUBLE, COLUMNS)
                            .add(4, machine + 2L, 5, 3, 0, 2)
                            .add("S\0")
                            .add(NumberType.DOUBLE, 1, 2, 1, 2, 2, 1, 1, 2, 3, 3, 1.5, 0.25, -2, 1e-3, 0)
                            .toArray());
            for (boolean compressed : new boolean[] {false, true}) {
                Mat5Builder file = new Mat5Builder(order, compressed);
                file.variable("A", Mat5Builder.DOUBLE, 2, 3, file.part(NumberType.DOUBLE, COLUMNS));
                file.sparse("S", Mat5Builder.SPARSE, file.part(NumberType.DOUBLE, NONZEROS));
                files.put((compressed ? "7 " : "6 ") + order, file.toArray());
            }
            files.put(
                    "7.3 " + order,
                    new Mat73Builder(order)
                            .dense("A", "double", NumberType.DOUBLE, new long[] {3, 2}, COLUMNS)
                            .sparse("S")
                            .toArray());
            files.put(
                    "7.3 chunked " + order,
                    new Mat73Builder(order)
                            .chunked("A", 2, 3, 3, new double[] {1.5, 0.25, 9, -2, 0, 9}, new double[] {
                                0, 1e-3, 9, 9, 9, 9
                            })
                            .sparse("S")
                            .toArray());
        }
        return files;
    }
}
