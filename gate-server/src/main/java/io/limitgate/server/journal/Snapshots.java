package io.limitgate.server.journal;

import io.limitgate.core.input.Refusal;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sha256;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Files that each hold the machine's state after one record, followed by a CRC-32C. They only save time. */
public final class Snapshots {
    private static final Logger LOG = LoggerFactory.getLogger(Snapshots.class);
    private static final Pattern NAME = Pattern.compile("(\\d{16})\\.snapshot");

    private final DataFolder folder;

    public Snapshots(DataFolder folder) {
        this.folder = folder;
    }

    /** By sequence number. */
    public NavigableMap<Long, Path> list() {
        NavigableMap<Long, Path> files = new TreeMap<>();
        for (Path file : DataFolder.list(folder.snapshots())) {
            Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
            if (name.matches()) {
                files.put(Long.parseLong(name.group(1)), file);
            }
        }
        return files;
    }

    public void write(Machine machine) throws IOException {
        DataFolder.writeAtomically(file(machine.sequence()), stream -> write(machine, stream));
    }

    private Path file(long sequence) {
        return folder.snapshots().resolve(String.format(Locale.ROOT, "%016d.snapshot", sequence));
    }

    /** When the last record of a snapshot was made; later than any time if it cannot be read. */
    public long timeOf(long sequence) {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file(sequence)))) {
            return Machine.readSnapshotTime(in);
        } catch (IOException unreadable) {
            return Long.MAX_VALUE;
        }
    }

    public static void write(Machine machine, OutputStream stream) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32C());
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked));
        machine.writeSnapshot(out);
        out.flush();
        out.writeInt((int) checked.getChecksum().getValue());
        out.flush();
    }

    public static Machine read(Path file) throws IOException {
        return read(Files.readAllBytes(file));
    }

    public static Machine read(byte[] bytes) throws IOException {
        return Machine.readSnapshot(new DataInputStream(new ByteArrayInputStream(bytes, 0, checkedLength(bytes))));
    }

    /** Returns the length of the state in a snapshot's bytes, and throws if they are damaged. */
    private static int checkedLength(byte[] bytes) throws IOException {
        int length = bytes.length - Integer.BYTES;
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, Math.max(0, length));
        if (length <= 0 || ByteBuffer.wrap(bytes).getInt(length) != (int) checksum.getValue()) {
            throw new IOException("its checksum is wrong");
        }
        return length;
    }

    /** Says whether a snapshot can be read, and matches its checksum. */
    public static boolean isSound(Path file) {
        try {
            return checkedLength(Files.readAllBytes(file)) > 0;
        } catch (IOException damaged) {
            return false;
        }
    }

    /** Returns the hash that a snapshot's state had in the release that wrote it, whatever formats have come since. */
    public static String storedHash(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        MessageDigest digest = Sha256.digest();
        digest.update(bytes, 0, checkedLength(bytes));
        return HexFormat.of().formatHex(digest.digest());
    }

    /**
     * Reads the latest sound snapshot at or before a record, or returns an empty machine if there is none. Only a damaged
     * one is passed over: the journal before a sound one may be archived, or in a format that holds no outcomes.
     */
    public Machine restore(long atMost) {
        for (Path file : list().headMap(atMost, true).descendingMap().values()) {
            byte[] bytes;
            try {
                bytes = Files.readAllBytes(file);
                checkedLength(bytes);
            } catch (IOException damaged) {
                LOG.warn("passing over the snapshot {}: {}", file, damaged.getMessage());
                continue;
            }
            try {
                return read(bytes);
            } catch (IOException | Refusal unreadable) {
                throw new JournalException("cannot read the snapshot " + file + ": " + unreadable.getMessage());
            }
        }
        return new Machine();
    }
}
