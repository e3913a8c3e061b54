package io.limitgate.core.input;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collections in a snapshot: a count, then each item. */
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

    public static void writeDecimal(BigDecimal value, DataOutput out) throws IOException {
        out.writeUTF(value.toPlainString());
    }

    public static BigDecimal readDecimal(DataInput in) throws IOException {
        return new BigDecimal(in.readUTF());
    }
}
