package io.limitgate.core.support;

import io.limitgate.core.input.Node;
import java.util.LinkedHashMap;
import java.util.Map;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads sound YAML into the engine's nodes. Mistakes of syntax are for the server's reader and its tests. */
public final class TestYaml {
    private TestYaml() {}

    /** Each node's place is a line of {@code name.yaml}. */
    public static Node parse(String name, String yaml) {
        Compose compose = new Compose(LoadSettings.builder().build());
        return convert(name, compose.composeString(yaml).orElseThrow());
    }

    private static Node convert(String name, org.snakeyaml.engine.v2.nodes.Node node) {
        String place = name + ".yaml:" + (node.getStartMark().orElseThrow().getLine() + 1);
        if (node instanceof SequenceNode sequence) {
            return new Node.Sequence(
                    place,
                    sequence.getValue().stream()
                            .map(item -> convert(name, item))
                            .toList());
        }
        if (node instanceof MappingNode mapping) {
            Map<String, Node> entries = new LinkedHashMap<>();
            mapping.getValue()
                    .forEach(entry ->
                            entries.put(convert(name, entry.getKeyNode()).text(), convert(name, entry.getValueNode())));
            return new Node.Mapping(place, entries);
        }
        return new Node.Scalar(place, ((ScalarNode) node).getValue());
    }
}
