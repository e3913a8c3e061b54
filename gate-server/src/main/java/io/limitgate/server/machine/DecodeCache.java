package io.limitgate.server.machine;

import java.util.Arrays;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Caches what was decoded from some bytes, and finds it again without allocating. It forgets when it is full. */
final class DecodeCache<T> {
    private static final int MOST_ENTRIES = 1 << 17;

    private final Int2ObjectHashMap<Entry<T>> entries = new Int2ObjectHashMap<>();
    private final CRC32C checksum = new CRC32C();
    private final ExpandableArrayBuffer key = new ExpandableArrayBuffer();
    private int length;

    @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
    private record Entry<T>(byte[] key, T value) {}

    /** Begins the key to look for. */
    void begin(int first) {
        key.putInt(0, first);
        length = Integer.BYTES;
    }

    void append(DirectBuffer bytes, int from, int to) {
        Buffers.copy(bytes, from, key, length, to - from);
        length += to - from;
    }

    private int hash() {
        checksum.reset();
        checksum.update(key.byteArray(), 0, length);
        return (int) checksum.getValue();
    }

    @Nullable
    T find() {
        Entry<T> entry = entries.get(hash());
        return entry != null && Arrays.equals(entry.key, 0, entry.key.length, key.byteArray(), 0, length)
                ? entry.value
                : null;
    }

    T keep(T value) {
        if (entries.size() == MOST_ENTRIES) {
            entries.clear();
        }
        entries.put(hash(), new Entry<>(Arrays.copyOf(key.byteArray(), length), value));
        return value;
    }
}
