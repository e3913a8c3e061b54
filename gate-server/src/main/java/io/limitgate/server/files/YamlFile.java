package io.limitgate.server.files;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML into nodes that know their line. Every value stays text, so no code loses a zero and no figure a digit. */
public final class YamlFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_DEPTH = Node.MAX_DEPTH - 2;

    private final String source;
    private final Iterator<Event> events;

    private YamlFile(String source, String text) {
        this.source = source;
        // One buffer for all of it: the scanner fails on a character that straddles two.
        events = new Parse(
                        LoadSettings.builder().setBufferSize(text.length() + 1).build())
                .parseString(text)
                .iterator();
    }

    public static Node read(Path file) {
        // Text that was copied from a page has no-break spaces, which YAML does not take for spaces.
        return parse(TextFile.name(file), TextFile.read(file, MAX_BYTES).replace('\u00A0', ' '));
    }

    public static Node parse(String source, String text) {
        try {
            return new YamlFile(source, text).document();
        } catch (MarkedYamlEngineException bad) {
            throw new Refusal(place(source, bad.getProblemMark()) + ": not valid YAML: "
                    + bad.getProblem().replaceAll("\\s+", " "));
        } catch (YamlEngineException | IllegalArgumentException bad) {
            throw new Refusal(source + ": not valid YAML: "
                    + String.valueOf(bad.getMessage()).replaceAll("\\s+", " "));
        }
    }

    private static String place(String source, Optional<Mark> mark) {
        return source + mark.map(at -> ":" + (at.getLine() + 1)).orElse("");
    }

    private Node document() {
        events.next();
        if (events.next().getEventId() != Event.ID.DocumentStart) {
            throw new Refusal(source + ": the file is empty");
        }
        Node root = node(events.next(), 0);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw new Refusal(place(source, after.getStartMark()) + ": a file may hold only one document");
        }
        return root;
    }

    private Node node(Event event, int depth) {
        String place = place(source, event.getStartMark());
        if (depth > MAX_DEPTH) {
            throw new Refusal(place + ": nested more than " + MAX_DEPTH + " deep");
        }
        return switch (event.getEventId()) {
            case Scalar -> new Node.Scalar(place, plain(((ScalarEvent) event).getValue()));
            case SequenceStart -> new Node.Sequence(place, children(depth));
            case MappingStart -> mapping(place, children(depth));
            default -> throw new Refusal(place + ": aliases are not read; name a set, or write \"*\" in quotes");
        };
    }

    /** Figures and dates may be typed as in a table: １０％, 1亿, 100,000,000 or 2026年9月22日. */
    private static String plain(String value) {
        String narrow = Typed.narrow(value);
        if (narrow.matches("[\\d.]+%?|[\\d-]{10}")) {
            return narrow;
        }
        if (narrow.matches("\\d{1,3}(,\\d{3})+(\\.\\d+)?|\\d{1,9}(\\.\\d{1,8})? ?[万亿]")) {
            return Typed.figure(narrow, 0);
        }
        return narrow.matches("\\d{4}[/年]\\d{1,2}[/月]\\d{1,2}日?") ? Typed.date(narrow) : value;
    }

    private List<Node> children(int depth) {
        List<Node> children = new ArrayList<>();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            children.add(node(event, depth + 1));
        }
        return children;
    }

    private static Node mapping(String place, List<Node> children) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (int i = 0; i < children.size(); i += 2) {
            Node key = children.get(i);
            if (entries.put(key.text(), children.get(i + 1)) != null) {
                throw key.fault(Names.quote(key.text()) + " is given twice");
            }
        }
        return new Node.Mapping(place, entries);
    }
}
