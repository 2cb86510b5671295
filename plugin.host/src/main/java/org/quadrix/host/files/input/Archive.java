package org.quadrix.host.files.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverException;

/** A zip archive. No member unpacks past the size that it claims, and one that is read to its end has its checksum compared. */
public final class Archive implements Closeable {
    private final ZipFile zip;
    private final Map<String, ZipEntry> members = new LinkedHashMap<>();

    private Archive(ZipFile zip) {
        this.zip = zip;
    }

    public static Archive open(Source source) throws IOException {
        if (source.gzipped()) {
            throw new InvalidInputException("the file is a gzipped zip archive. Unpack it with gunzip first.");
        }
        Archive archive;
        try {
            archive = new Archive(new ZipFile(source.file().toFile()));
        } catch (ZipException failure) {
            throw Failures.damaged("this zip archive is truncated or cannot be listed (" + failure.getMessage() + ")");
        }
        try {
            archive.list();
            return archive;
        } catch (RuntimeException failure) {
            archive.close();
            throw failure instanceof SolverException ? failure : Failures.damaged("its list of members cannot be read");
        }
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(members.keySet());
    }

    /** What a member unpacks to. */
    public long size(String name) {
        return Objects.requireNonNull(members.get(name)).getSize();
    }

    /** A member's content, which the caller closes. */
    public InputStream open(String name) throws IOException {
        ZipEntry entry = members.get(name);
        if (entry == null) {
            throw Failures.damaged("its member " + name + " is missing");
        }
        CheckedInputStream summed = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        return Source.watched(summed, (total, ended) -> {
            if (total > entry.getSize()) {
                throw Failures.damaged("a member decompresses past the size that it claims");
            }
            if (ended && (total < entry.getSize() || summed.getChecksum().getValue() != entry.getCrc())) {
                throw Failures.damaged("its member " + Failures.quoted(name) + " has a wrong checksum");
            }
        });
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private void list() {
        Limits.requireVariables(zip.size());
        zip.stream().filter(entry -> !entry.isDirectory()).forEach(entry -> {
            if (entry.getSize() < 0 || members.put(entry.getName(), entry) != null) {
                throw Failures.damaged(Failures.quoted(entry.getName()) + " is listed twice or has no size");
            }
        });
    }
}
