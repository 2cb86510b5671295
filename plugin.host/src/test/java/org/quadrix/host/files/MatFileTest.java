package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quadrix.host.files.input.NumberType;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.InvalidInputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

class MatFileTest extends FileFixture {
    @Test
    void readsEveryVersionInBothByteOrders() throws IOException {
        for (byte[] content : Samples.binary().values()) {
            Path file = file(content);
            assertEquals(Set.of("A", "S"), Set.copyOf(MatrixFiles.names(file)));
            assertReads(Samples.A, file, "A");
            assertReads(Samples.A, file, "S");
            Map<String, Matrix> found = MatrixFiles.read(file, List.of("S", "R"));
            assertEquals(Set.of("S"), found.keySet());
            assertInstanceOf(SparseMatrix.class, found.get("S"));
        }
    }

    @ParameterizedTest
    @EnumSource(value = NumberType.class, mode = EnumSource.Mode.EXCLUDE, names = "HALF")
    void readsEveryNumberType(NumberType type) throws IOException {
        double extreme = type.name().startsWith("U") ? 0.75 * Math.pow(256, type.bytes()) : -100;
        double[][] expected = {{1, 3}, {2, extreme}};
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            Mat5Builder five = new Mat5Builder(order, false);
            five.variable("A", Mat5Builder.DOUBLE, 2, 2, five.part(type, 1, 2, 3, extreme));
            assertReads(expected, file(five.toArray()), "A");
            Mat73Builder hdf = new Mat73Builder(order)
                    .dense("A", type.name().toLowerCase(Locale.ROOT), type, new long[] {2, 2}, 1, 2, 3, extreme);
            assertReads(expected, file(hdf.toArray()), "A");
        }
    }

    @Test
    void readsTheSmallPrecisionsOfVersion4() throws IOException {
        List<NumberType> types =
                List.of(NumberType.SINGLE, NumberType.INT32, NumberType.INT16, NumberType.UINT16, NumberType.UINT8);
        for (int index = 0; index < types.size(); index++) {
            Bytes content = Bytes.little()
                    .add(4, 10L * (index + 1), 1, 2, 0, 2)
                    .add("A\0")
                    .add(types.get(index), 3, 200);
            assertReads(new double[][] {{3, 200}}, file(content.toArray()), "A");
        }
    }

    @Test
    void readsSparseLogicalsAsMatlabAndOctaveMislabelThem() throws IOException {
        Mat5Builder builder = new Mat5Builder(ByteOrder.LITTLE_ENDIAN, true);
        builder.sparse("matlab", Mat5Builder.SPARSE | Mat5Builder.LOGICAL, builder.part(NumberType.DOUBLE, new byte[] {
            1, 1, 1, 1
        }));
        builder.sparse("octave", Mat5Builder.UINT8 | Mat5Builder.LOGICAL, builder.part(NumberType.DOUBLE, 1, 1, 1, 1));
        builder.variable(
                "full",
                Mat5Builder.UINT8 | Mat5Builder.LOGICAL,
                2,
                3,
                builder.part(NumberType.UINT8, 1, 1, 1, 0, 0, 1));
        for (String name : List.of("matlab", "octave", "full")) {
            assertReads(new double[][] {{1, 1, 0}, {1, 0, 1}}, file(builder.toArray()), name);
        }
    }

    @Test
    void putsTheChunksOfAResizableArrayInTheirPlaces() throws IOException {
        long unlimited = -1;
        Path file = file(new Mat73Builder(ByteOrder.LITTLE_ENDIAN)
                .resizable("A", unlimited, 2, 1, 2, 3, 4)
                .resizable("B", 2, unlimited, 1, 3, 2, 4)
                .resizable("C", 5, unlimited, 1, 3, 2, 4)
                .toArray());
        assertReads(new double[][] {{1, 2}, {3, 4}}, file, "A");
        assertReads(new double[][] {{1, 2}, {3, 4}}, file, "B");
        assertRefused(file, "C", "resizable array with gaps");
    }

    @Test
    void ignoresOtherKindsUntilTheyAreAskedFor() throws IOException {
        Path file = folder.resolve("mixed.mat");
        try (MatFile content = Mat5.newMatFile()) {
            content.addArray("plant", Mat5.newStruct().set("A", Mat5.newScalar(1)))
                    .addArray("note", Mat5.newString("text"))
                    .addArray("parts", Mat5.newCell(1, 1).set(0, Mat5.newScalar(1)))
                    .addArray("pole", Mat5.newComplexScalar(1, 2))
                    .addArray("cube", Mat5.newMatrix(new int[] {2, 3, 4}))
                    .addArray("only", Mat5.newScalar(7));
            Mat5.writeToFile(content, file.toFile());
        }
        assertEquals(List.of("plant", "note", "parts", "pole", "cube", "only"), MatrixFiles.names(file));
        assertReads(new double[][] {{7}}, file, "only");
        assertRefused(file, "plant", "variable plant is a struct");
        assertRefused(file, "note", "variable note is text");
        assertRefused(file, "parts", "variable parts is a cell array");
        assertRefused(file, "pole", "variable pole is complex");
        assertRefused(file, "cube", "cube is a 3-D array (2x3x4)");
    }

    @Test
    void namesOtherKindsInVersion73() throws IOException {
        Path file = file(new Mat73Builder(ByteOrder.LITTLE_ENDIAN)
                .dense("cube", "double", NumberType.DOUBLE, new long[] {2, 1, 1}, 1, 2)
                .dense("note", "char", NumberType.UINT16, new long[] {1, 1}, 65)
                .toArray());
        assertRefused(file, "cube", "a 3-D array (1x1x2)");
        assertRefused(file, "note", "is text");
    }

    @Test
    void asksWhichOfSeveralMatricesIsMeant() throws IOException {
        assertRefused(file(Samples.binary().get("7 BIG_ENDIAN")), "Q", "several matrices (A, S)");
    }

    @Test
    void readsAGzippedFile() throws IOException {
        assertReads(Samples.A, file(Bytes.gzipped(Samples.binary().get("6 BIG_ENDIAN"))), "S");
    }

    /** A cut between two variables leaves a valid file, so the last one must then be absent, and never wrong. */
    @Test
    void refusesEveryTruncation() throws IOException {
        for (Map.Entry<String, byte[]> sample : Samples.binary().entrySet()) {
            int accepted = 0;
            int stride = sample.getKey().startsWith("7.3") ? 23 : 1;
            for (int length = sample.getValue().length - 1; length >= 0; length -= stride) {
                try {
                    assertFalse(MatrixFiles.variables(file(Arrays.copyOf(sample.getValue(), length)))
                            .names()
                            .contains("S"));
                    accepted++;
                } catch (InvalidInputException refusal) {
                    assertTrue(length < 20 || refusal.getMessage().contains("truncated"), refusal.getMessage());
                }
            }
            assertTrue(accepted <= 2, sample.getKey());
        }
    }

    @Test
    void noticesAWrongChecksum() throws IOException {
        byte[] content = Samples.binary().get("7 LITTLE_ENDIAN");
        content[content.length - 1] ^= 1;
        assertRefused(file(content), "S", "damaged");
    }

    @Test
    void saysWhatElseAFileIs() throws IOException {
        assertRefused("", "empty");
        assertRefused("PK\003\004", "zip archive");
        assertRefused("Octave-1-L", "save -v7");
        assertRefused("\001\002\003", "format is unknown");
        assertRefused(folder, "A", "folder");
        assertRefused(folder.resolve("absent"), "A", "no such file");
    }

    /** The only word that is not zero is 0xf03f, and four more follow it. So the sums are that and five times that. */
    @Test
    void comparesTheFletcherChecksumOfVersion73() throws IOException {
        long right = (5 * 0xf03fL % 0xffff) << 16 | 0xf03f;
        Mat73Builder good = new Mat73Builder(ByteOrder.LITTLE_ENDIAN).checksum(right);
        assertReads(
                new double[][] {{1, 0}},
                file(good.chunked("A", 1, 2, 1, new double[] {1, 0}).toArray()),
                "A");
        Mat73Builder bad = new Mat73Builder(ByteOrder.LITTLE_ENDIAN).checksum(right);
        assertRefused(file(bad.chunked("A", 1, 2, 1, new double[] {0, 1}).toArray()), "A", "wrong checksum");
    }

    @Test
    void opensAStruct() throws IOException {
        for (byte[] content : Samples.structs()) {
            assertReads(Samples.A, file(content), "A");
            assertReads(Samples.A, file(content), "sys.A");
            assertRefused(file(content), "sys.id", "is text");
        }
    }

    @Test
    void saysHowToSaveAModelObject() throws IOException {
        Mat5Builder five = new Mat5Builder(ByteOrder.LITTLE_ENDIAN, true);
        five.variable("plant", Mat5Builder.OBJECT, 1, 1, five.part(NumberType.INT8, 's', 's'));
        assertRefused(file(five.toArray()), "A", "[A, B, C, D, E] = dssdata(plant)");
        Mat73Builder hdf =
                new Mat73Builder(ByteOrder.LITTLE_ENDIAN).dense("plant", "ss", NumberType.UINT32, new long[] {1, 1}, 1);
        assertRefused(file(hdf.toArray()), "A", "dssdata(plant)");
    }
}
