package org.quadrix.host.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.host.files.input.NumberType;
import org.quadrix.matrix.SparseMatrix;

class NumpyTest extends FileFixture {
    @ParameterizedTest
    @CsvSource({
        "i1,INT8",
        "i2,INT16",
        "i4,INT32",
        "i8,INT64",
        "u1,UINT8",
        "u2,UINT16",
        "u4,UINT32",
        "u8,UINT64",
        "f4,SINGLE",
        "f8,DOUBLE"
    })
    void readsEveryTypeInEitherOrderOfBytesAndOfEntries(String code, NumberType type) throws IOException {
        double last = code.startsWith("u") ? 0.75 * Math.pow(256, type.bytes()) : -100;
        for (String order : List.of("<", ">")) {
            Bytes byRows = Archives.npyHeader(order + code, false, "2, 3").add(type, 1, 2, 3, 4, 5, last);
            Bytes byColumns = Archives.npyHeader(order + code, true, "2, 3").add(type, 1, 4, 2, 5, 3, last);
            for (Bytes content : List.of(byRows, byColumns)) {
                assertReads(new double[][] {{1, 2, 3}, {4, 5, last}}, file(content.toArray()), "A");
            }
        }
    }

    @Test
    void readsHalfPrecisionAndBothLongDoubles() throws IOException {
        double[][] expected = {{1.5}, {-2}, {0}};
        long leading = Long.MIN_VALUE;
        long stray = 0x7f12_3456_0000L;
        for (Bytes content : List.of(
                vector("<f2").add(2, 0x3e00, 0xc000, 0),
                vector("<f16").add(8, leading >> 1, stray | 0x3fff, leading, stray | 0xc000, 0, stray),
                vector(">f16").add(8, stray | 0x3fff, leading >> 1, stray | 0xc000, leading, stray, 0),
                vector("<f16").add(8, 0, 0x3fff_8L << 44, 0, 0xc000L << 48, 0, 0))) {
            assertReads(expected, file(content.toArray()), "A");
        }
        assertRefused(file(vector("<f16").add(8, 1, 1, 1, 1, 1, 1).toArray()), "A", "float64");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csc", "csr", "bsr", "coo", "dia"})
    void readsEverySparseFormat(String format) throws IOException {
        Path file = file(Archives.zipped(Archives.sparse(format)));
        assertReads(Samples.A, file, "A");
        assertInstanceOf(SparseMatrix.class, MatrixFiles.readOne(file, "A"));
    }

    @Test
    void refusesAPickleOnlyWhereItIsWanted() throws IOException {
        byte[] pickle = Archives.npyHeader("|O", false, "").add("\200\003junk").toArray();
        Path file = file(Archives.zipped(Map.of("A.npy", Archives.npy("", 7), "notes.npy", pickle)));
        assertEquals(2, MatrixFiles.names(file).size());
        assertReads(new double[][] {{7}}, file, "A");
        assertRefused(file, "notes", "never loaded");
        assertRefused(file(Bytes.little().add("\200\004junk").toArray()), "A", "never loaded");
    }

    @Test
    void namesWhatIsWrong() throws IOException {
        byte[] whole = Archives.npy("2, 3", Samples.COLUMNS);
        assertRefused(file(Arrays.copyOf(whole, whole.length - 1)), "A", "cut short");
        assertRefused(file(Arrays.copyOf(whole, whole.length + 1)), "A", "more data follow");
        assertRefused(file(vector("<c16").toArray()), "A", "complex");
        assertRefused(file(Archives.npy("1, 1, 2, 3", Samples.COLUMNS)), "A", "4-D");
        Map<String, byte[]> sparse = Archives.sparse("csr");
        sparse.put("indices.npy", Archives.indices(0, 1, 0, 3));
        assertRefused(file(Archives.zipped(sparse)), "A", "lies outside");
    }

    @Test
    void comparesTheChecksumOfAMember() throws IOException {
        byte[] content = Archives.zipped(Map.of("A.npy", Archives.npy("", 7)));
        int directory = content.length - 22 - 46 - "A.npy".length();
        while (content[directory] != 'P' || content[directory + 2] != 1) {
            directory--;
        }
        content[directory + 16] ^= 1;
        assertRefused(file(content), "A", "wrong checksum");
    }

    private static Bytes vector(String type) {
        return Archives.npyHeader(type, false, "3,");
    }
}
