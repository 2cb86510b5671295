package org.quadrix.host.files;

import java.io.IOException;
import java.nio.ByteOrder;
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

    private Samples() {}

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
