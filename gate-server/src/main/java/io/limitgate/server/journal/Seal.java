package io.limitgate.server.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.limitgate.core.calendar.Dates;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.NavigableMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The SHA-256 of one day's records, chained to the day before. It is small enough for the other party to keep.
 *
 * @param previous the digest of the seal before, or zeros for the first
 * @param digest of the previous digest's bytes, then each record's sequence number (big-endian) and bytes
 */
public record Seal(String date, long first, long last, String previous, String digest) {
    public static final String NO_PREVIOUS = "0".repeat(64);

    private static final Pattern FORM = Pattern.compile(
            "1 limit-gate-seal\\Rdate (\\S+)\\Rrecords (\\d{1,18}) (\\d{1,18})\\Rprevious (\\p{XDigit}{64})\\Rsha256 (\\p{XDigit}{64})\\s*");

    /** Digests the records of one day as they are read. */
    public static final class Chain {
        private final MessageDigest digest = Sha256.digest();
        private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES);
        private final String previous;
        private final long first;

        public Chain(String previous, long first) {
            this.previous = previous;
            this.first = first;
            digest.update(HexFormat.of().parseHex(previous));
        }

        public long first() {
            return first;
        }

        public void add(JournalRecord record) {
            digest.update(number.putLong(0, record.sequence()).array());
            digest.update(requireNonNull(record.buffer().byteArray()), record.offset(), record.length());
        }

        public Seal seal(String date, long last) {
            return new Seal(date, first, last, previous, HexFormat.of().formatHex(digest.digest()));
        }
    }

    public Chain next() {
        return new Chain(digest, last + 1);
    }

    public Path file(Path folder) {
        return folder.resolve(date + ".seal");
    }

    public void write(Path folder) throws IOException {
        String text = "1 limit-gate-seal\ndate " + date + "\nrecords " + first + " " + last + "\nprevious " + previous
                + "\nsha256 " + digest + "\n";
        DataFolder.writeAtomically(file(folder), out -> out.write(text.getBytes(UTF_8)));
    }

    /** The seals of a folder, or one seal, by their last record. It refuses if any is damaged. */
    public static NavigableMap<Long, Seal> readAll(Path path) {
        Seals seals = Seals.in(path);
        if (!seals.damage().isEmpty()) {
            throw new JournalException(seals.damage().get(0));
        }
        return seals.sound();
    }

    static Seal read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Matcher form = FORM.matcher(new String(in.readNBytes(1_024), UTF_8));
            if (!form.matches() || Dates.parse(form.group(1)) == Dates.NONE) {
                throw new JournalException(file + " is not a seal of format 1");
            }
            return new Seal(
                    form.group(1),
                    Long.parseLong(form.group(2)),
                    Long.parseLong(form.group(3)),
                    form.group(4),
                    form.group(5));
        } catch (IOException cause) {
            throw new JournalException("cannot read " + file, cause);
        }
    }
}
