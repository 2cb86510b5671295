package org.quadrix.openblas;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** Edits the instructions to the dynamic linker in a 64-bit, little-endian ELF library. The names are those of elf.h. */
final class DynamicSection {
    private static final int E_PHOFF = 32;
    private static final int E_PHNUM = 56;
    private static final int HEADER_BYTES = 64;

    private static final int PT_DYNAMIC = 2;
    private static final int P_OFFSET = 8;
    private static final int P_FILESZ = 32;
    private static final int SEGMENT_BYTES = 56;

    private static final long DT_NULL = 0;
    private static final long DT_SYMBOLIC = 16;
    private static final long DT_FINI_ARRAYSZ = 28;
    private static final long DT_FLAGS_1 = 0x6ffffffb;
    private static final long DF_1_NODELETE = 8;
    private static final int ENTRY_BYTES = 16;

    private DynamicSection() {}

    /**
     * Makes OpenBLAS call its own functions, even where the host has made another BLAS global. Also takes away its
     * destructor, which frees the buffers of running calls, so that the process may exit at any moment. The library
     * must then never be unloaded, since its idle threads would outlive their code.
     */
    static void isolate(Path library) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(library.toFile(), "rw")) {
            ByteBuffer segment = dynamicSegment(file);
            long start = segment.getLong(P_OFFSET);
            ByteBuffer entries = read(file, start, (int) segment.getLong(P_FILESZ));
            int at = 0;
            for (; entries.getLong(at) != DT_NULL; at += ENTRY_BYTES) {
                if (entries.getLong(at) == DT_FINI_ARRAYSZ) {
                    entries.putLong(at + Long.BYTES, 0);
                }
            }
            // Linkers leave a few empty entries for such edits, and one must remain to end the list.
            if (at + 3 * ENTRY_BYTES > entries.limit()) {
                throw new IOException("The dynamic section of " + library + " is full");
            }
            entries.position(at)
                    .putLong(DT_SYMBOLIC)
                    .putLong(0)
                    .putLong(DT_FLAGS_1)
                    .putLong(DF_1_NODELETE);
            byte[] edited = new byte[entries.limit()];
            entries.get(0, edited);
            file.seek(start);
            file.write(edited);
        }
    }

    private static ByteBuffer dynamicSegment(RandomAccessFile file) throws IOException {
        ByteBuffer header = read(file, 0, HEADER_BYTES);
        for (long index = 0; index < header.getShort(E_PHNUM); index++) {
            ByteBuffer segment = read(file, header.getLong(E_PHOFF) + index * SEGMENT_BYTES, SEGMENT_BYTES);
            if (segment.getInt(0) == PT_DYNAMIC) {
                return segment;
            }
        }
        throw new IOException("OpenBLAS has no dynamic section");
    }

    private static ByteBuffer read(RandomAccessFile file, long start, int count) throws IOException {
        byte[] bytes = new byte[count];
        file.seek(start);
        file.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
