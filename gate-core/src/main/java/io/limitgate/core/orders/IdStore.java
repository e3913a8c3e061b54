package io.limitgate.core.orders;

import io.limitgate.core.input.Code;
import io.limitgate.core.memory.Prefetch;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.agrona.BitUtil;

/**
 * The day's ids, each with a record of words. Records are appended to large chunks and found through an index that
 * grows one small segment at a time; both are reused from day to day. A record is named by its address.
 */
final class IdStore {
    static final int ABSENT = -1;
    static final int MAX_ID_BYTES = 128;

    /*
     * A record, in 64-bit words. Snapshots store it as it is.
     *
     *   0   header  bits 0-7    the id's length, in bytes
     *               bits 8-31   the record's length, in words
     *               bits 32-63  the caller's payload
     *   1   the id space
     *   2-  the id in UTF-8, padded to whole words; then the caller's body
     *
     * An address:      bits 0-16 are an offset in words into a chunk, and bits 17-30 the chunk's number.
     * An index entry:  bits 0-31 are an address plus one, and bits 32-63 the hash's lower half. Zero is a free slot.
     * A hash:          bits 57-63 choose the index's segment, and the lowest bits the slot.
     */
    private static final int HEADER_OFFSET = 0;
    private static final int SPACE_OFFSET = 1;
    private static final int ID_OFFSET = 2;
    private static final int LENGTH_SHIFT = 8;
    private static final int ID_BYTES_MASK = (1 << LENGTH_SHIFT) - 1;
    private static final int PAYLOAD_SHIFT = 32;
    private static final long SIZES_MASK = (1L << PAYLOAD_SHIFT) - 1;
    private static final int CHUNK_SHIFT = 17;
    private static final int CHUNK_WORDS = 1 << CHUNK_SHIFT;
    private static final int CHUNK_MASK = CHUNK_WORDS - 1;
    private static final int MAX_CHUNKS = 1 << (Integer.SIZE - 1 - CHUNK_SHIFT);
    private static final int HASH_SHIFT = 32;
    private static final int SEGMENT_BITS = 7;
    private static final int SEGMENT_SHIFT = Long.SIZE - SEGMENT_BITS;
    private static final int SEGMENTS = 1 << SEGMENT_BITS;

    /** Ids that differ only in their last digit get slots side by side. A search takes longer steps, to leave such a run at once. */
    private static final int PROBE_STEP = 11;

    private static final int NEARBY_MASK = 511;

    private static final int TYPICAL_RECORD_WORDS = 9;

    /** This allows for a day on which two records in five are fills, which are longer. */
    private static final int MEAN_RECORD_WORDS = 12;

    private long[][] chunks = new long[0][];
    private final long[][] segments = new long[SEGMENTS][8];
    private final int[] segmentSizes = new int[segments.length];

    /** These are kept apart, as reading a segment's length would be one more miss of the cache before its slot's. */
    private final int[] masks =
            Arrays.stream(segments).mapToInt(segment -> segment.length - 1).toArray();

    /** The record last read or written, as a command makes many visits to one. */
    private int open = ABSENT;

    private long[] openWords = new long[0];
    private int openBody;

    private int end;
    private int size;

    int size() {
        return size;
    }

    boolean hasCapacityFor(int records) {
        return (end >>> CHUNK_SHIFT) + records / 128 + 2 < MAX_CHUNKS;
    }

    /** Takes a {@link Code#serialHash}. Ids that follow each other get nearby slots, and so spare most misses of the cache. */
    static long hash(long space, long idHash) {
        long run = Code.mix(idHash >>> Code.DIGIT_BITS, space);
        return (run & ~NEARBY_MASK) | ((run + (idHash & Code.DIGIT_MASK)) & NEARBY_MASK);
    }

    private static int segmentOf(long hash) {
        return (int) (hash >>> SEGMENT_SHIFT);
    }

    private static int hashOf(long entry) {
        return (int) (entry >>> HASH_SHIFT);
    }

    private static int addressOf(long entry) {
        return (int) entry - 1;
    }

    void prefetchSlot(long hash, Prefetch prefetch) {
        prefetch.add(segments[segmentOf(hash)], (int) hash & masks[segmentOf(hash)]);
    }

    /** Loads the slot of a hash. The caller must use the result. */
    long touchSlot(long hash) {
        return segments[segmentOf(hash)][(int) hash & masks[segmentOf(hash)]];
    }

    /** Lists the words that so many more records of usual length would take. */
    void prefetchEnd(int records, Prefetch prefetch) {
        if (end >>> CHUNK_SHIFT < chunks.length) {
            int last = Math.min(CHUNK_WORDS - 1, offset(end) + records * TYPICAL_RECORD_WORDS);
            for (int at = last; at > offset(end); at -= BitUtil.CACHE_LINE_LENGTH / Long.BYTES) {
                prefetch.add(words(end), at);
            }
        }
    }

    /** The record that most likely has this hash, or {@link #ABSENT}. It lists both ends of a usual record. */
    int guess(long hash, Prefetch prefetch) {
        long[] segment = segments[segmentOf(hash)];
        int mask = segment.length - 1;
        for (int slot = (int) hash & mask; segment[slot] != 0; slot = (slot + PROBE_STEP) & mask) {
            if (hashOf(segment[slot]) == (int) hash) {
                int address = addressOf(segment[slot]);
                prefetch.add(words(address), offset(address));
                prefetch.add(words(address), offset(address + TYPICAL_RECORD_WORDS - 1));
                return address;
            }
        }
        return ABSENT;
    }

    int find(long space, Code id) {
        long hash = hash(space, id.serialHash());
        long[] segment = segments[segmentOf(hash)];
        int mask = segment.length - 1;
        for (int slot = (int) hash & mask; segment[slot] != 0; slot = (slot + PROBE_STEP) & mask) {
            if (hashOf(segment[slot]) == (int) hash) {
                int address = addressOf(segment[slot]);
                long[] words = words(address);
                int at = offset(address);
                if (words[at + SPACE_OFFSET] == space
                        && id.matches(words, at + ID_OFFSET, idBytes(words[at + HEADER_OFFSET]))) {
                    return address;
                }
            }
        }
        return ABSENT;
    }

    /** Adds an id that is absent. Its body is for the caller to fill. */
    int add(long space, Code id, int bodyWords) {
        int length = ID_OFFSET + Code.wordCount(id.length()) + bodyWords;
        int address = allocate(length);
        long[] words = words(address);
        int at = offset(address);
        words[at + HEADER_OFFSET] = (long) length << LENGTH_SHIFT | id.length();
        words[at + SPACE_OFFSET] = space;
        open = address;
        openWords = words;
        openBody = id.copyTo(words, at + ID_OFFSET);
        index(hash(space, id.serialHash()), address);
        return address;
    }

    private int allocate(int length) {
        if (offset(end) + length > CHUNK_WORDS) {
            // A zero where a record would start marks the rest of a chunk as unused.
            words(end)[offset(end)] = 0;
            end += CHUNK_WORDS - offset(end);
        }
        makeChunks((end >>> CHUNK_SHIFT) + 1);
        end += length;
        return end - length;
    }

    private void makeChunks(int count) {
        while (chunks.length < count) {
            chunks = Arrays.copyOf(chunks, chunks.length + 1);
            chunks[chunks.length - 1] = new long[CHUNK_WORDS];
        }
    }

    private void index(long hash, int address) {
        int number = segmentOf(hash);
        growSegment(number, ++segmentSizes[number]);
        place(segments[number], hash << HASH_SHIFT | (address + 1));
        size++;
    }

    private static void place(long[] segment, long entry) {
        int mask = segment.length - 1;
        int slot = hashOf(entry) & mask;
        while (segment[slot] != 0) {
            slot = (slot + PROBE_STEP) & mask;
        }
        segment[slot] = entry;
    }

    private void growSegment(int number, int entries) {
        long[] old = segments[number];
        if (entries * 10L > old.length * 7L) {
            segments[number] = new long[BitUtil.findNextPositivePowerOfTwo(entries * 10 / 7 + 1)];

            masks[number] = segments[number].length - 1;
            for (long entry : old) {
                if (entry != 0) {
                    place(segments[number], entry);
                }
            }
        }
    }

    /** Allocates now what so many ids of usual length need. */
    void preallocate(int ids) {
        makeChunks((int) Math.min(MAX_CHUNKS, (long) ids * MEAN_RECORD_WORDS / CHUNK_WORDS + 1));
        for (int number = 0; number < segments.length; number++) {
            growSegment(number, (ids >> SEGMENT_BITS) * 9 / 8 + 32);
        }
    }

    long[] words(int address) {
        return chunks[address >>> CHUNK_SHIFT];
    }

    private static int offset(int address) {
        return address & CHUNK_MASK;
    }

    private static int idBytes(long header) {
        return (int) header & ID_BYTES_MASK;
    }

    private static int length(long header) {
        return (int) header >>> LENGTH_SHIFT;
    }

    /** Where the body starts in {@link #words}. */
    int body(int address) {
        return offset(address) + ID_OFFSET + Code.wordCount(idBytes(words(address)[offset(address) + HEADER_OFFSET]));
    }

    long word(int address, int index) {
        open(address);
        return openWords[openBody + index];
    }

    void setWord(int address, int index, long value) {
        open(address);
        openWords[openBody + index] = value;
    }

    private void open(int address) {
        if (address != open) {
            open = address;
            openWords = words(address);
            openBody = body(address);
        }
    }

    int bodyWords(int address) {
        return offset(address) + length(words(address)[offset(address) + HEADER_OFFSET]) - body(address);
    }

    int payload(int address) {
        return (int) (words(address)[offset(address) + HEADER_OFFSET] >>> PAYLOAD_SHIFT);
    }

    void setPayload(int address, int payload) {
        long[] words = words(address);
        words[offset(address) + HEADER_OFFSET] =
                (long) payload << PAYLOAD_SHIFT | (words[offset(address) + HEADER_OFFSET] & SIZES_MASK);
    }

    long space(int address) {
        return words(address)[offset(address) + SPACE_OFFSET];
    }

    Code id(int address) {
        Code id = new Code();
        id.set(words(address), offset(address) + ID_OFFSET, idBytes(words(address)[offset(address) + HEADER_OFFSET]));
        return id;
    }

    void clear() {
        for (long[] segment : segments) {
            Arrays.fill(segment, 0);
        }
        Arrays.fill(segmentSizes, 0);
        open = ABSENT;
        end = 0;
        size = 0;
    }

    /** Visits each record's address, oldest first. */
    void forEach(IntConsumer visitor) {
        for (int address = 0; address < end; address = after(address)) {
            if (length(words(address)[offset(address) + HEADER_OFFSET]) > 0) {
                visitor.accept(address);
            }
        }
    }

    private int after(int address) {
        int length = length(words(address)[offset(address) + HEADER_OFFSET]);
        return address + (length == 0 ? CHUNK_WORDS - offset(address) : length);
    }

    /** Returns a whole record, which {@link #restore} takes. */
    long[] copyOf(int address) {
        return Arrays.copyOfRange(words(address), offset(address), offset(address) + after(address) - address);
    }

    int restore(long[] record) {
        int address = allocate(record.length);
        System.arraycopy(record, 0, words(address), offset(address), record.length);
        index(hash(record[SPACE_OFFSET], id(address).serialHash()), address);
        return address;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(size);
        for (int address = 0; address < end; address = after(address)) {
            for (int i = 0; i < length(words(address)[offset(address) + HEADER_OFFSET]); i++) {
                out.writeLong(words(address)[offset(address) + i]);
            }
        }
    }

    /** Records come back at their old addresses, as they are laid out by the same rule. */
    void read(DataInput in) throws IOException {
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            long header = in.readLong();
            long[] record = new long[length(header)];
            record[HEADER_OFFSET] = header;
            for (int i = 1; i < record.length; i++) {
                record[i] = in.readLong();
            }
            restore(record);
        }
    }
}
