package io.limitgate.server.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.core.io.ReferenceOwner;
import org.agrona.CloseHelper;

/**
 * Preallocates the part of one journal file that lies ahead of the writer. It first writes zeros, which takes the disk
 * space and spares the kernel a read-ahead of megabytes at a stroke; then it touches the pages through the mapping.
 *
 * <p>Zeros must never fall on a record. So the writer and the one thread that preallocates each state their
 * range before they look at the other's, and whichever comes second gives way.
 */
final class Preallocator implements AutoCloseable {
    static final int STEP_BYTES = 64 << 10;

    /** Covers what Chronicle writes beside a document: its header, an index block or an end mark. */
    static final int MARGIN_BYTES = 1 << 20;

    private static final int PAGE_BYTES = 4_096;
    private static final ByteBuffer ZEROS = ByteBuffer.allocateDirect(STEP_BYTES);

    private final MappedFile file;
    private final FileChannel channel;
    private final ByteBuffer zeros = ZEROS.duplicate();
    private final ReferenceOwner owner = ReferenceOwner.temporary("preallocator");
    private final List<MappedBytesStore> mapped = new ArrayList<>();
    private final AtomicLong written = new AtomicLong();
    private volatile long claimedTo;
    private volatile long zeroingFrom = Long.MAX_VALUE;
    private long zeroedTo;
    private long touchedTo;

    Preallocator(MappedFile file, long position) throws IOException {
        this.file = file;
        channel = FileChannel.open(file.file().toPath(), StandardOpenOption.WRITE);
        file.reserve(owner);
        written.set(position);
        claimedTo = position + MARGIN_BYTES;
    }

    boolean isOf(MappedFile other) {
        return file == other;
    }

    /** The writer calls this before it writes so many bytes. It waits only where it has caught up with the zeros. */
    void claim(int bytes) {
        long reach = written.get() + bytes + MARGIN_BYTES;
        if (reach > claimedTo) {
            claimedTo = reach + STEP_BYTES;
            while (zeroingFrom < claimedTo) {
                LockSupport.parkNanos(1);
            }
        }
    }

    /** The writer calls this after each write. */
    void wroteTo(long position) {
        written.lazySet(position);
    }

    long position() {
        return written.get();
    }

    /** The writer flushes here, as Chronicle's own sync can miss the part of a document that crosses into the next mapping. */
    void flush() throws IOException {
        channel.force(false);
    }

    /** Zeroes so many bytes ahead of the writer, and touches only a quarter, so that a read-ahead finds nothing to read. */
    synchronized void extend(long bytes) throws IOException {
        long position = position();
        if (!channel.isOpen()) {
            return;
        }
        for (zeroedTo = Math.max(zeroedTo, position & -STEP_BYTES);
                zeroedTo < position + bytes;
                zeroedTo += STEP_BYTES) {
            if (mapped.isEmpty() || zeroedTo >= mapped.get(mapped.size() - 1).start() + file.chunkSize()) {
                mapped.add(file.acquireByteStore(owner, zeroedTo));
            }
            writeZeros();
        }
        for (touchedTo = Math.max(touchedTo, position & -PAGE_BYTES);
                touchedTo < position + bytes / 4;
                touchedTo += PAGE_BYTES) {
            // A write that changes nothing, whatever the writer does meanwhile.
            storeOf(touchedTo).compareAndSwapLong(touchedTo, 0, 0);
        }
        // Letting go last also keeps the unmapping off the writer.
        while (mapped.size() > 1 && mapped.get(0).start() + 2 * file.chunkSize() < position) {
            mapped.remove(0).release(owner);
        }
    }

    private MappedBytesStore storeOf(long position) {
        int index = mapped.size() - 1;
        while (mapped.get(index).start() > position) {
            index--;
        }
        return mapped.get(index);
    }

    private void writeZeros() throws IOException {
        zeroingFrom = zeroedTo;
        try {
            if (claimedTo <= zeroedTo) {
                channel.write(zeros.clear(), zeroedTo);
            }
        } finally {
            zeroingFrom = Long.MAX_VALUE;
        }
    }

    @Override
    public synchronized void close() {
        CloseHelper.quietClose(channel);
        mapped.forEach(store -> store.release(owner));
        mapped.clear();
        file.release(owner);
    }
}
