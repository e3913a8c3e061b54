package io.limitgate.core.input;

import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.io.DirectBufferInputStream;
import org.jspecify.annotations.Nullable;

/** Writes and reads the parts of snapshots and outcomes. A collection is a count, then each item. */
public final class Stored {
    private Stored() {}

    /** Writes one item. */
    @FunctionalInterface
    public interface ItemWriter<T> {
        void write(T item, DataOutput out) throws IOException;
    }

    /** Reads one item. */
    @FunctionalInterface
    public interface ItemReader<T> {
        T read(DataInput in) throws IOException;
    }

    public static <T> void writeAll(DataOutput out, Collection<T> items, ItemWriter<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item, out);
        }
    }

    public static <T> List<T> readAll(DataInput in, ItemReader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            items.add(reader.read(in));
        }
        return items;
    }

    public static <T> void writeMap(DataOutput out, Map<String, T> items, ItemWriter<T> writer) throws IOException {
        writeAll(out, items.entrySet(), (entry, to) -> {
            to.writeUTF(entry.getKey());
            writer.write(entry.getValue(), to);
        });
    }

    /** Keeps the order in which they were written. */
    public static <T> Map<String, T> readMap(DataInput in, ItemReader<T> reader) throws IOException {
        Map<String, T> items = new LinkedHashMap<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            items.put(in.readUTF(), reader.read(in));
        }
        return items;
    }

    public static void writeTexts(DataOutput out, Map<String, String> texts) throws IOException {
        writeMap(out, texts, (text, to) -> to.writeUTF(text));
    }

    public static Map<String, String> readTexts(DataInput in) throws IOException {
        return readMap(in, from -> from.readUTF());
    }

    public static <T> void writeOptional(DataOutput out, @Nullable T item, ItemWriter<T> writer) throws IOException {
        writeAll(out, item == null ? List.<T>of() : List.of(item), writer);
    }

    public static <T> @Nullable T readOptional(DataInput in, ItemReader<T> reader) throws IOException {
        List<T> items = readAll(in, reader);
        return items.isEmpty() ? null : items.get(0);
    }

    /** Returns the bytes that an item is stored as. */
    public static <T> byte[] bytesOf(T item, ItemWriter<T> writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            writer.write(item, new DataOutputStream(bytes));
        } catch (IOException textTooLong) {
            throw new UncheckedIOException(textTooLong);
        }
        return bytes.toByteArray();
    }

    /** Reads back what {@link #bytesOf} gave. */
    public static <T> T fromBytes(byte[] bytes, ItemReader<T> reader) {
        try {
            return reader.read(new DataInputStream(new DirectBufferInputStream(new UnsafeBuffer(bytes))));
        } catch (IOException cutShort) {
            throw new UncheckedIOException(cutShort);
        }
    }

    public static void writeDecimal(BigDecimal value, DataOutput out) throws IOException {
        out.writeUTF(value.toPlainString());
    }

    public static BigDecimal readDecimal(DataInput in) throws IOException {
        return new BigDecimal(in.readUTF());
    }
}
