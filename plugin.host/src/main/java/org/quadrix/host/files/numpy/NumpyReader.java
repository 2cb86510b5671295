package org.quadrix.host.files.numpy;

import java.io.IOException;
import java.io.InputStream;
import org.quadrix.host.files.input.Archive;
import org.quadrix.host.files.input.Catalog;
import org.quadrix.host.files.input.Source;

/** Reads .npy files, which hold one array, and .npz archives, which hold named arrays or one sparse matrix. */
public final class NumpyReader {
    static final String SUFFIX = ".npy";

    private NumpyReader() {}

    public static boolean recognizes(String start) {
        return start.startsWith(NpyArray.SIGNATURE);
    }

    public static boolean recognizes(Archive archive) {
        return archive.names().stream().anyMatch(name -> name.endsWith(SUFFIX));
    }

    public static void scan(Source source, Catalog catalog) throws IOException {
        new NpyArray(source.stream(), source.size()).offerTo(catalog, Catalog.UNNAMED);
    }

    /** Of an array that is not wanted, only the header is unpacked. */
    public static void scan(Archive archive, Catalog catalog) throws IOException {
        if (SparseArchive.recognizes(archive)) {
            new SparseArchive(archive).offerTo(catalog);
            return;
        }
        for (String member : archive.names()) {
            if (member.endsWith(SUFFIX) && member.length() > SUFFIX.length()) {
                try (InputStream stream = archive.open(member)) {
                    new NpyArray(stream, archive.size(member))
                            .offerTo(catalog, member.substring(0, member.length() - SUFFIX.length()));
                }
            }
        }
    }
}
