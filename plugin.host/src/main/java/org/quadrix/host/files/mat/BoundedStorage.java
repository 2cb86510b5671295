package org.quadrix.host.files.mat;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.api.Group;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * The file as jhdf reads it. jhdf would allocate whatever length a header claims, and follow a cycle among addresses for
 * ever. So each read must fit in the file, and all together may pass over it only a few times.
 */
final class BoundedStorage extends HdfFileChannel {
    private static final int PASSES = 16;
    private static final int SPARE_BYTES = 1 << 20;
    private static final int LEAST_CHARGE = 16;

    private final long fileBytes;
    private long allowance;

    private BoundedStorage(FileChannel channel, Superblock superblock) throws IOException {
        super(channel, superblock);
        fileBytes = channel.size();
        allowance = PASSES * fileBytes + SPARE_BYTES;
    }

    /** The root group. jhdf's constructor that takes a storage is private, but jhdf is embedded in one known version. */
    static Group open(FileChannel channel) throws IOException {
        Superblock superblock = Superblock.readSuperblock(channel, Mat73Reader.USER_BLOCK);
        if (superblock.getEndOfFileAddress() > channel.size()) {
            throw new EOFException();
        }
        if (superblock.getBaseAddressByte() != Mat73Reader.USER_BLOCK) {
            throw new HdfException("The base address is wrong.");
        }
        try {
            Constructor<HdfFile> constructor = HdfFile.class.getDeclaredConstructor(HdfBackingStorage.class);
            constructor.setAccessible(true);
            return constructor.newInstance(new BoundedStorage(channel, superblock));
        } catch (InvocationTargetException damaged) {
            throw new HdfException("The root group cannot be read.", damaged.getCause());
        } catch (ReflectiveOperationException otherVersion) {
            throw new LinkageError("This jhdf has no constructor that takes a storage.", otherVersion);
        }
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        allowance -= Math.max(length, LEAST_CHARGE);
        if (length > fileBytes || allowance < 0) {
            throw new HdfException("A part is longer than the file, or the addresses run in a circle.");
        }
        return super.readBufferFromAddress(address, length);
    }

    /** A mapped file would stay locked on Windows. */
    @Override
    public ByteBuffer mapNoOffset(long address, long length, FileChannel.MapMode mode) {
        return readBufferFromAddress(address - getUserBlockSize(), Math.toIntExact(length));
    }
}
