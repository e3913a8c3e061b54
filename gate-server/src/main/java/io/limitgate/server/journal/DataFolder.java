package io.limitgate.server.journal;

import static java.util.Objects.requireNonNull;

import io.limitgate.server.machine.JournalException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where one gate keeps everything that it stores. */
public record DataFolder(Path root) {
    private static final int FORMAT_VERSION = 1;

    /** The file {@code answered} is a format version, then the last answered sequence number, both int64. */
    static final int ANSWERED_OFFSET = 8;

    static final int ANSWERED_BYTES = 16;

    public Path journal() {
        return root.resolve("journal");
    }

    public Path snapshots() {
        return root.resolve("snapshots");
    }

    public Path seals() {
        return root.resolve("seals");
    }

    /** Only a node of a cluster has it. */
    public Path cluster() {
        return root.resolve("cluster");
    }

    Path answered() {
        return root.resolve("answered");
    }

    public List<Segment> segments() {
        return Segment.list(journal());
    }

    /** Refuses a folder with no journal, which is more likely a typing mistake than an empty history. */
    public DataFolder requireJournal() {
        if (segments().isEmpty()) {
            throw new JournalException(root + " has no journal");
        }
        return this;
    }

    /** The last record whose answer may have left. A journal that ends before it has lost something. */
    public long lastAnswered() {
        try {
            byte[] bytes = Files.exists(answered()) ? Files.readAllBytes(answered()) : new byte[0];
            if (bytes.length < ANSWERED_BYTES) {
                return 0;
            }
            ByteBuffer mark = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            if (mark.getLong(0) > FORMAT_VERSION) {
                throw new JournalException(
                        answered() + " is in format " + mark.getLong(0) + ", and this gate reads " + FORMAT_VERSION);
            }
            return mark.getLong(ANSWERED_OFFSET);
        } catch (IOException cause) {
            throw new JournalException("cannot read " + answered(), cause);
        }
    }

    /** Refuses a journal whose {@code answered} is gone, as nothing would then show that its end was cut off. */
    public void requireAnswered() {
        if (answered().toFile().length() < ANSWERED_BYTES) {
            throw new JournalException(answered() + " is missing or cut short, so the journal may have lost its end");
        }
    }

    /** Makes the file whole before it is mapped, so that no crash leaves a journal without it. */
    MappedByteBuffer mapAnswered(long sequence) throws IOException {
        Files.createDirectories(root);
        try (FileChannel file = FileChannel.open(
                answered(), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            file.write(
                    ByteBuffer.allocate(ANSWERED_BYTES)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putLong(FORMAT_VERSION)
                            .putLong(sequence)
                            .flip(),
                    0);
            file.force(true);
            MappedByteBuffer mark = file.map(FileChannel.MapMode.READ_WRITE, 0, ANSWERED_BYTES);
            mark.order(ByteOrder.LITTLE_ENDIAN);
            return mark;
        }
    }

    /** The operating system drops the lock with the process, however that ends and whatever its id was. */
    public AutoCloseable lockForWriting() {
        try {
            Files.createDirectories(root);
            FileChannel file =
                    FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (file.tryLock() == null) {
                file.close();
                throw new OverlappingFileLockException();
            }
            return file;
        } catch (OverlappingFileLockException held) {
            throw new JournalException("another gate is already writing to " + root);
        } catch (IOException cause) {
            throw new JournalException("cannot use " + root + " as a data folder", cause);
        }
    }

    /** Moves the segments, snapshots and seals that lie past a record into {@code set-aside}. Nothing is deleted. */
    public void setAsideAfter(long sequence) {
        List<Path> later = new ArrayList<>(
                new Snapshots(this).list().tailMap(sequence, false).values());
        segments().stream()
                .filter(segment -> segment.firstSequence() > sequence + 1)
                .forEach(segment -> later.add(segment.path()));
        Seals.in(seals()).sound().tailMap(sequence, false).values().forEach(seal -> later.add(seal.file(seals())));
        try {
            for (Path path : later) {
                Path aside = Files.createDirectories(root.resolve("set-aside").resolve("after-" + sequence));
                Files.move(path, aside.resolve(requireNonNull(path.getFileName())));
            }
        } catch (IOException cause) {
            throw new JournalException("cannot set aside what follows record " + sequence, cause);
        }
        if (segments().stream().anyMatch(segment -> segment.firstSequence() > sequence + 1)) {
            // An earlier attempt at the same record has come to light.
            setAsideAfter(sequence);
        }
    }

    /** Puts the journal on the disk, from a record to its end. */
    public void forceJournalFrom(long sequence) throws IOException {
        List<Segment> segments = segments();
        for (int i = 0; i < segments.size(); i++) {
            if (i == segments.size() - 1 || segments.get(i + 1).firstSequence() > sequence) {
                segments.get(i).force();
            }
        }
    }

    /** Sorted; empty if there is no such folder. */
    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException cause) {
            throw new JournalException("cannot list " + folder, cause);
        }
    }

    public static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    /** Writes to a stream. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The file appears whole and on the disk, or not at all. */
    public static void writeAtomically(Path file, Content content) throws IOException {
        Path folder =
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Path partial = folder.resolve(file.getFileName() + ".partial");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
                content.writeTo(out);
            }
            force(partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            force(folder);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
