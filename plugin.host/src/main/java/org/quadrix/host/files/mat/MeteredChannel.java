package org.quadrix.host.files.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that can be read only a few times over, so that a cycle among its addresses ends instead of looping. */
final class MeteredChannel implements SeekableByteChannel {
    private static final int PASSES = 16;
    private static final int SPARE_BYTES = 1 << 20;
    private static final int LEAST_CHARGE = 16;

    private final SeekableByteChannel file;
    private long allowance;

    MeteredChannel(Path path) throws IOException {
        allowance = PASSES * Files.size(path) + SPARE_BYTES;
        file = Files.newByteChannel(path);
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        int count = file.read(target);
        allowance -= Math.max(count, LEAST_CHARGE);
        if (allowance < 0) {
            throw new IOException("its addresses run in a circle");
        }
        return count;
    }

    @Override
    public long position() throws IOException {
        return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        file.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return file.size();
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
