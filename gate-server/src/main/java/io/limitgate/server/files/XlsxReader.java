package io.limitgate.server.files;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;

/** Reads an .xlsx a cell at a time. POI's own reader keeps the styles as a document in memory, which has no bound. */
final class XlsxReader {
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final int CHARGE_FOR_A_TEXT = 32;

    private final ZipFile zip;
    private final Workbook workbook;
    private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> strings = new ArrayList<>();

    /** A link from one part to another. */
    private record Relation(String id, String type, String target) {}

    /** A sheet as the workbook lists it. */
    private record Listed(String name, String id, boolean hidden) {}

    private XlsxReader(ZipFile zip, Workbook workbook) {
        this.zip = zip;
        this.workbook = workbook;
        Collections.list(zip.getEntries())
                .forEach(entry -> entries.put("/" + entry.getName().replace('\\', '/'), entry));
    }

    static void read(byte[] bytes, Workbook workbook) throws IOException, XMLStreamException {
        Unpacking.refuseIfTooLarge(workbook.source(), bytes);
        try (ZipFile zip = Unpacking.open(bytes)) {
            new XlsxReader(zip, workbook).read();
        }
    }

    private void read() throws IOException, XMLStreamException {
        String main = target(relationsOf("/"), relation -> relation.type().endsWith("/officeDocument"));
        List<Relation> relations = relationsOf(main);
        for (Relation relation : relations) {
            if (relation.type().endsWith("/styles")) {
                readStyles(relation.target());
            } else if (relation.type().endsWith("/sharedStrings")) {
                readStrings(relation.target());
            }
        }
        List<Listed> sheets = readSheetList(main);
        for (Listed sheet : sheets) {
            if (!sheet.hidden()) {
                readSheet(
                        target(relations, relation -> relation.id().equals(sheet.id())),
                        workbook.addSheet(sheet.name(), sheets.size() > 1));
            }
        }
    }

    private XmlPart open(String part) throws IOException, XMLStreamException {
        ZipArchiveEntry entry = entries.get(part);
        if (entry == null) {
            throw new IOException("it lacks its part " + Names.quote(part));
        }
        return new XmlPart(zip.getInputStream(entry));
    }

    private List<Relation> relationsOf(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        List<Relation> relations = new ArrayList<>();
        try (XmlPart xml = open(folder + "_rels/" + part.substring(folder.length()) + ".rels")) {
            while (xml.nextWithin(0)) {
                String target = xml.attribute("Target");
                relations.add(new Relation(
                        xml.attribute("Id"),
                        xml.attribute("Type"),
                        target.startsWith("/") ? target : folder + target.replace("./", "")));
                workbook.charge(target.length() + 1_000);
            }
        }
        return relations;
    }

    private static String target(List<Relation> relations, Predicate<Relation> wanted) throws IOException {
        return relations.stream()
                .filter(wanted)
                .findFirst()
                .orElseThrow(() -> new IOException("it lacks a sheet"))
                .target();
    }

    private List<Listed> readSheetList(String part) throws IOException, XMLStreamException {
        List<Listed> sheets = new ArrayList<>();
        try (XmlPart xml = open(part)) {
            while (xml.nextWithin(0)) {
                if (xml.name().equals("workbookPr") && xml.flag("date1904")) {
                    workbook.countFrom1904();
                } else if (xml.name().equals("sheet")) {
                    sheets.add(new Listed(
                            xml.attribute("name"),
                            xml.attribute("id"),
                            xml.attribute("state").endsWith("idden")));
                    workbook.charge(100_000);
                }
            }
        }
        return sheets;
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        try (XmlPart xml = open(part)) {
            String list = "";
            while (xml.nextWithin(0)) {
                list = xml.depth() == 2 ? xml.name() : list;
                if (list.equals("numFmts") && xml.name().equals("numFmt")) {
                    workbook.addFormat(number(xml, "numFmtId", 0), xml.attribute("formatCode"));
                } else if (list.equals("cellXfs") && xml.name().equals("xf")) {
                    workbook.addStyle(number(xml, "numFmtId", 0));
                }
            }
        }
    }

    private static int number(XmlPart xml, String attribute, int otherwise) {
        String text = xml.attribute(attribute);
        return text.isEmpty() ? otherwise : Integer.parseInt(text);
    }

    private void readStrings(String part) throws IOException, XMLStreamException {
        try (XmlPart xml = open(part)) {
            while (xml.nextWithin(0)) {
                if (xml.name().equals("si")) {
                    String text = richText(xml);
                    workbook.charge(text.length() + CHARGE_FOR_A_TEXT);
                    strings.add(text);
                }
            }
        }
    }

    /** Joins the runs of a text, without its phonetic guide. */
    private static String richText(XmlPart xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            if (xml.name().equals("rPh") || text.length() > Table.MAX_CELL_LENGTH) {
                xml.text();
            } else if (xml.name().equals("t")) {
                text.append(xml.text());
            }
        }
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPED.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private void readSheet(String part, Grid grid) throws IOException, XMLStreamException {
        int line = 0;
        int column = -1;
        try (XmlPart xml = open(part)) {
            while (xml.nextWithin(0)) {
                if (xml.name().equals("row") && xml.depth() == 3) {
                    line = number(xml, "r", line + 1);
                    column = -1;
                    if (xml.flag("hidden") || xml.attribute("ht").matches("0\\.?0*")) {
                        grid.hide(line);
                    }
                } else if (xml.name().equals("c") && xml.depth() == 4) {
                    column =
                            xml.attribute("r").isEmpty() ? column + 1 : new CellAddress(xml.attribute("r")).getColumn();
                    grid.put(line, column, cell(xml));
                } else if (xml.name().equals("mergeCell")) {
                    CellRangeAddress area = CellRangeAddress.valueOf(xml.attribute("ref"));
                    grid.merge(area.getFirstRow() + 1, area.getLastRow() + 1, area.getFirstColumn());
                }
            }
        }
    }

    private String cell(XmlPart xml) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = number(xml, "s", 0);
        String value = "";
        String formula = "";
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            switch (xml.name()) {
                case "v" -> value = xml.text();
                case "is" -> value = richText(xml);
                case "f" -> formula = "=" + xml.text();
                default -> xml.text();
            }
        }
        if (value.isEmpty()) {
            // A formula that was never calculated must not pass for an empty cell.
            return type.equals("str") ? "" : formula;
        }
        return switch (type) {
            case "s" -> strings.get(Integer.parseInt(value.strip()));
            case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
            case "", "n" -> workbook.shown(Double.parseDouble(value), style);
            default -> value;
        };
    }
}
