package io.limitgate.core.input;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.io.DirectBufferInputStream;

/** Tables and rule packs that load together, all or nothing. Its bytes are journaled, so it carries a version. */
public record Bundle(Map<String, Table> tables, Map<String, Node> packs) {
    public static final Bundle EMPTY = new Bundle(Map.of(), Map.of());

    private static final int FORMAT_VERSION = 1;
    private static final int MAX_UNPACKED_BYTES = 256 << 20;
    private static final int MAX_CELLS = 40_000_000;

    public Table table(String name) {
        return tables.getOrDefault(name, Table.EMPTY);
    }

    public boolean has(String table) {
        return tables.containsKey(table);
    }

    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(FORMAT_VERSION);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes)))) {
            write(out);
        } catch (IOException tooLong) {
            throw new Refusal("a cell or a pack's value is longer than 65,535 bytes");
        }
        return bytes.toByteArray();
    }

    public static Bundle fromBytes(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] != FORMAT_VERSION) {
            throw new Refusal("the load is not in format " + FORMAT_VERSION + ", the one that this gate reads");
        }
        try (InputStream packed = new InflaterInputStream(new ByteArrayInputStream(bytes, 1, bytes.length - 1))) {
            byte[] unpacked = packed.readNBytes(MAX_UNPACKED_BYTES);
            if (unpacked.length == MAX_UNPACKED_BYTES) {
                throw new Refusal("the load unpacks to more than " + (MAX_UNPACKED_BYTES >> 20) + " MiB");
            }
            return read(new DataInputStream(new DirectBufferInputStream(new UnsafeBuffer(unpacked))));
        } catch (IOException damaged) {
            throw new Refusal("the load is damaged: " + damaged);
        }
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(tables.size());
        for (Map.Entry<String, Table> entry : new TreeMap<>(tables).entrySet()) {
            Table table = entry.getValue();
            out.writeUTF(entry.getKey());
            out.writeUTF(table.source());
            writeCells(out, table.columns());
            out.writeInt(table.rows().size());
            for (Table.Row row : table.rows()) {
                out.writeInt(row.line());
                writeCells(out, row.cells());
            }
        }
        writeEntries(out, new TreeMap<>(packs));
    }

    public static Bundle read(DataInput in) throws IOException {
        Map<String, Table> tables = new LinkedHashMap<>();
        long cells = 0;
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            String name = in.readUTF();
            String source = in.readUTF();
            List<String> columns = readCells(in);
            List<Table.Row> rows = new ArrayList<>();
            for (int row = in.readInt(); row > 0; row--) {
                rows.add(new Table.Row(in.readInt(), readCells(in)));
                cells += rows.get(rows.size() - 1).cells().size() + 1;
                if (cells > MAX_CELLS) {
                    throw new Refusal("the load has more than " + MAX_CELLS + " cells");
                }
            }
            tables.put(name, new Table(source, columns, rows));
        }
        return new Bundle(tables, readEntries(in, 0));
    }

    private static void writeCells(DataOutput out, List<String> cells) throws IOException {
        out.writeShort(cells.size());
        for (String cell : cells) {
            out.writeUTF(cell);
        }
    }

    private static List<String> readCells(DataInput in) throws IOException {
        String[] cells = new String[in.readUnsignedShort()];
        for (int i = 0; i < cells.length; i++) {
            String cell = in.readUTF();
            cells[i] = cell.isEmpty() ? "" : cell;
        }
        return Arrays.asList(cells);
    }

    private static void writeEntries(DataOutput out, Map<String, Node> entries) throws IOException {
        out.writeInt(entries.size());
        for (Map.Entry<String, Node> entry : entries.entrySet()) {
            out.writeUTF(entry.getKey());
            writeNode(out, entry.getValue());
        }
    }

    private static Map<String, Node> readEntries(DataInput in, int depth) throws IOException {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            entries.put(in.readUTF(), readNode(in, depth + 1));
        }
        return entries;
    }

    private static void writeNode(DataOutput out, Node node) throws IOException {
        out.writeUTF(node.place());
        if (node instanceof Node.Mapping mapping) {
            out.writeByte('M');
            writeEntries(out, mapping.entries());
        } else if (node instanceof Node.Sequence) {
            out.writeByte('L');
            out.writeInt(node.items().size());
            for (Node item : node.items()) {
                writeNode(out, item);
            }
        } else {
            out.writeByte('S');
            out.writeUTF(node.text());
        }
    }

    private static Node readNode(DataInput in, int depth) throws IOException {
        String place = in.readUTF();
        if (depth > Node.MAX_DEPTH) {
            throw new Refusal(place + ": nested more than " + Node.MAX_DEPTH + " deep");
        }
        return switch (in.readByte()) {
            case 'M' -> new Node.Mapping(place, readEntries(in, depth));
            case 'S' -> new Node.Scalar(place, in.readUTF());
            case 'L' -> {
                List<Node> items = new ArrayList<>();
                for (int remaining = in.readInt(); remaining > 0; remaining--) {
                    items.add(readNode(in, depth + 1));
                }
                yield new Node.Sequence(place, items);
            }
            default -> throw new IOException("unknown kind of node");
        };
    }
}
