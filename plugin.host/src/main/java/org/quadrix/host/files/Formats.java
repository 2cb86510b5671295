package org.quadrix.host.files;

import static java.util.Map.entry;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.quadrix.host.files.exchange.HarwellBoeingReader;
import org.quadrix.host.files.exchange.MatrixMarketReader;
import org.quadrix.host.files.exports.AbaqusReader;
import org.quadrix.host.files.exports.ModelicaReader;
import org.quadrix.host.files.input.Archive;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Source;
import org.quadrix.host.files.mat.Mat4Reader;
import org.quadrix.host.files.mat.Mat5Reader;
import org.quadrix.host.files.mat.Mat73Reader;
import org.quadrix.host.files.mat.OctaveTextReader;
import org.quadrix.host.files.numpy.NumpyReader;
import org.quadrix.host.files.pasted.PastedReader;
import org.quadrix.host.files.table.TableReader;
import org.quadrix.host.files.table.WorkbookReader;
import org.quadrix.host.files.text.Lines;
import org.quadrix.solve.InvalidInputException;

/** Tells a file's format from its first bytes, and hands it to that format's reader. */
final class Formats {
    private static final int HEAD_BYTES = 1024;
    private static final int HEAD_LINES = 1000;
    private static final Pattern BINARY = Pattern.compile("(?s).{0,1024}?[\\x00-\\x08\\x0e-\\x19\\x1b]");
    private static final String HDF5_SIGNATURE = "\211HDF\r\n\032\n";

    /** How the files start that are not read, each with what it is and what to do. */
    private static final Map<String, String> FOREIGN = Map.ofEntries(
            entry("Octave-1-", "in Octave's binary format. Save it with save -v7 or save -text"),
            entry(HDF5_SIGNATURE, "plain HDF5, which does not say whether rows or columns come first. Save a MAT file"),
            entry("\320\317\021\340", "an .xls file, or an Office file with a password. Save it as .xlsx without one"),
            entry("BZh", "compressed with bzip2. Unpack it first"),
            entry("\3757zXZ", "compressed with xz. Unpack it first"),
            entry("\\(\265/\375", "compressed with zstd. Unpack it first"),
            entry("\037\213", "gzipped twice. Unpack it first"),
            entry(".{257}ustar", "a tar archive. Unpack it first"),
            entry("\200[\002-\005]", "a pickle, which is never loaded since it can run code. Save with numpy.savez"),
            entry("version https://git-lfs", "a Git LFS pointer, not the data. Run git lfs pull"));

    private Formats() {}

    static void scan(Source source, Catalog catalog) throws IOException {
        byte[] head = source.peek(HEAD_BYTES);
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (start.isEmpty()) {
            throw new InvalidInputException("the file is empty.");
        }
        FOREIGN.forEach((signature, what) -> {
            if (start.matches("(?s)" + signature + ".*+")) {
                throw new InvalidInputException("the file is " + what + ".");
            }
        });
        if (NumpyReader.recognizes(start)) {
            NumpyReader.scan(source, catalog);
        } else if (start.startsWith("PK\003\004") || start.startsWith("PK\005\006")) {
            scanArchive(source, catalog);
        } else if (start.startsWith(HDF5_SIGNATURE, Mat73Reader.USER_BLOCK)) {
            Mat73Reader.scan(source, catalog);
        } else if (Mat5Reader.recognizes(head)) {
            Mat5Reader.scan(source, catalog);
        } else if (start.matches("(?s)MATLAB \\d\\.\\d MAT-file.*")) {
            throw Failures.truncated("its MAT header is incomplete or damaged");
        } else if (Mat4Reader.recognizes(head)) {
            Mat4Reader.scan(source, catalog);
        } else {
            scanText(Lines.of(source.stream()), catalog);
        }
    }

    private static void scanArchive(Source source, Catalog catalog) throws IOException {
        try (Archive archive = Archive.open(source)) {
            if (NumpyReader.recognizes(archive)) {
                NumpyReader.scan(archive, catalog);
            } else if (archive.names().contains("[Content_Types].xml") && WorkbookReader.recognizes(archive)) {
                WorkbookReader.scan(source.file(), archive, catalog);
            } else {
                throw new InvalidInputException("the file is a zip archive, but neither an .npz nor an .xlsx file."
                        + " Unpack it, or if it is an .ods or .xlsb workbook, save it as .xlsx.");
            }
        }
    }

    private static void scanText(Lines lines, Catalog catalog) throws IOException {
        String start = lines.start();
        // Octave's strings may hold any byte.
        if (BINARY.matcher(start).lookingAt() && !start.startsWith("# Created by Octave")) {
            throw new InvalidInputException(
                    "the format is unknown, or the file is damaged. Quadrix reads MAT files"
                            + " (versions 4 to 7.3), Octave text, .npy, .npz, .xlsx, Matrix Market, Harwell-Boeing,"
                            + " tables of numbers, and matrices in brackets. If it is text, save it as UTF-8, without control characters.");
        }
        List<String> head =
                start.replace("\ufeff", "").lines().limit(HEAD_LINES).toList();
        List<String> comments = head.stream()
                .takeWhile(line -> line.isBlank() || Lines.isComment(line))
                .toList();
        if (HarwellBoeingReader.recognizes(head)) {
            HarwellBoeingReader.scan(lines, catalog);
        } else if (MatrixMarketReader.recognizes(comments)) {
            MatrixMarketReader.scan(lines, catalog);
        } else if (OctaveTextReader.recognizes(comments)) {
            OctaveTextReader.scan(lines, catalog);
        } else if (ModelicaReader.recognizes(start)) {
            ModelicaReader.scan(lines, catalog);
        } else if (AbaqusReader.recognizes(head)) {
            catalog.readings(Catalog.UNNAMED, () -> AbaqusReader.read(lines));
        } else if (PastedReader.recognizes(head)) {
            PastedReader.scan(lines, catalog);
        } else {
            catalog.readings(Catalog.UNNAMED, () -> TableReader.read(lines));
        }
    }
}
