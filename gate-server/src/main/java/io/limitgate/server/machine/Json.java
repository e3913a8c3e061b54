package io.limitgate.server.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.core.answers.Report;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The one JSON configuration of the server: strict, bounded, and with no number passing through a double. */
public final class Json {
    private static final int MAX_DEPTH = 16;

    public static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxNumberLength(80)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .addModule(new SimpleModule().addSerializer(Report.class, new ReportSerializer()))
            .build();

    private Json() {}

    private static final class ReportSerializer extends JsonSerializer<Report> {
        @Override
        public void serialize(Report report, JsonGenerator out, SerializerProvider serializers) throws IOException {
            serializers.defaultSerializeValue(report.values(), out);
        }
    }

    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    public static String text(Object value) {
        return new String(bytes(value), UTF_8);
    }

    /** A report as a tree. */
    public static JsonNode tree(Report report) {
        return MAPPER.valueToTree(report);
    }

    /** Reads what the gate itself wrote. Empty text is an empty object. */
    public static ObjectNode object(String json) {
        try {
            return json.isEmpty() ? MAPPER.createObjectNode() : (ObjectNode) MAPPER.readTree(json);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
