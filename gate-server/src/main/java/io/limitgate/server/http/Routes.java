package io.limitgate.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.client.Answer;
import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Report;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.GateServer;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.events.EventSource;
import io.limitgate.server.health.Warning;
import io.limitgate.wire.Result;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What each path answers. */
final class Routes {
    private static final int MAX_BODY_BYTES = 1 << 20;
    private static final int MAX_EVENTS = 1_000;
    private static final String API = "/v1/";
    private static final Pattern JSON_TYPE = Pattern.compile("(?i)application/(json|x-ndjson)\\s*(;.*)?");

    private final GateServer server;
    private final Guard guard;
    private final Relay relay;

    Routes(GateServer server, Guard guard) {
        this.server = server;
        this.guard = guard;
        relay = new Relay(server);
    }

    /** Refuses by the head alone where it can, so that nobody without a secret has a body kept. */
    Route route(Head head) {
        String path = head.path();
        if (path.equals(API + "events")) {
            return head.method().equals("POST")
                    ? events(guard.admit(head), head)
                    : Route.atOnce(() -> Response.wrongMethod("POST"));
        }
        if (!head.method().equals("GET") && !head.method().equals("HEAD")) {
            return Route.atOnce(() -> Response.wrongMethod("GET", "HEAD"));
        }
        if (path.startsWith(API) && EventRequests.isQuery(path.substring(API.length()))) {
            Caller caller = guard.admit(head);
            return new Route(0, true, body -> one(caller, query(path.substring(API.length()), head.query())));
        }
        return Route.atOnce(() -> switch (path) {
            case API + "client" -> client(guard.admit(head));
            case "/health" -> health();
            case "/metrics" -> {
                guard.admit(head);
                yield Metrics.of(server);
            }
            default -> Assets.at(path);
        });
    }

    private static Response client(Caller caller) {
        return Response.json(
                200,
                Map.of(
                        "client",
                        caller.name().toString(),
                        "roles",
                        caller.roles().stream().map(Names::of).toList(),
                        "authenticated",
                        caller.authenticated()));
    }

    private Response health() {
        String cause = server.whyNotDeciding();
        Map<Warning, String> warnings = server.health().warnings();
        return Response.json(
                cause == null ? 200 : 503,
                new Report()
                        .with(
                                "status",
                                cause != null
                                        ? "unavailable"
                                        : warnings.containsKey(Warning.DISK_LOW) ? "degraded" : "ok")
                        .with("cause", cause)
                        .with(
                                "warnings",
                                warnings.entrySet().stream()
                                        .map(warning -> new Report()
                                                .with("kind", Names.of(warning.getKey()))
                                                .with("message", warning.getValue()))
                                        .toList())
                        .with("archive_failing", warnings.containsKey(Warning.ARCHIVE_FAILING))
                        .with("sequence", server.sequencer().committed()));
    }

    private static Event query(String type, String parameters) {
        Map<String, String> fields = new LinkedHashMap<>(Map.of("type", type));
        for (String pair : parameters.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            String name = decode(parts[0]);
            if (!pair.isEmpty() && fields.put(name, parts.length == 1 ? "true" : decode(parts[1])) != null) {
                throw new HttpRefusal(400, Names.quote(name) + " is given twice");
            }
        }
        return new Event(fields, List.of(), null);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw new HttpRefusal(400, Names.quote(text) + " has a % that two hexadecimal digits do not follow");
        }
    }

    private Response one(Caller caller, Event event) {
        Answer answer = relay.answer(caller, event);
        int status = answer.result() != Result.ERROR
                ? 200
                : caller.isDenial(answer.message())
                        ? 403
                        : answer.message().equals(server.whyNotDeciding()) ? 503 : 400;
        return Response.json(status, AnswerJson.of(event, answer));
    }

    private Route events(Caller caller, Head head) {
        // A form on another site can send any body, but not with these types.
        Matcher type = JSON_TYPE.matcher(head.header("Content-Type"));
        if (!type.matches()) {
            throw new HttpRefusal(415, "send events as application/json or application/x-ndjson");
        }
        return new Route(
                MAX_BODY_BYTES + 1,
                true,
                body -> events(caller, body, type.group(1).equalsIgnoreCase("json")));
    }

    private Response events(Caller caller, byte[] body, boolean oneDocument) {
        if (body.length > MAX_BODY_BYTES) {
            throw new HttpRefusal(413, "the body is larger than " + MAX_BODY_BYTES + " bytes");
        }
        if (oneDocument) {
            String text = text(body);
            if (!text.stripLeading().startsWith("[")) {
                return one(caller, Event.parse(text));
            }
            String fault = Event.jsonFault(text);
            if (fault != null) {
                throw new HttpRefusal(400, fault);
            }
        }
        return Response.json(200, many(caller, read(body)));
    }

    private static String text(byte[] body) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString().replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException malformed) {
            throw new HttpRefusal(400, "the body is not UTF-8");
        }
    }

    private static List<Event> read(byte[] body) {
        List<Event> events = new ArrayList<>();
        try (EventSource source = EventSource.of(body)) {
            for (Event event; (event = source.next()) != null; ) {
                if (events.size() == MAX_EVENTS) {
                    throw new HttpRefusal(413, "one request takes at most " + MAX_EVENTS + " events");
                }
                events.add(event);
            }
        } catch (Refusal | IOException refusal) {
            throw new HttpRefusal(400, String.valueOf(refusal.getMessage()));
        }
        return events;
    }

    /** If the gate stops part way, the answers so far are still given, and the rest are errors. */
    private List<ObjectNode> many(Caller caller, List<Event> events) {
        List<ObjectNode> answers = new ArrayList<>();
        try {
            events.forEach(event -> answers.add(AnswerJson.of(event, relay.answer(caller, event))));
        } catch (HttpRefusal stopped) {
            events.subList(answers.size(), events.size())
                    .forEach(event ->
                            answers.add(AnswerJson.of(event, AnswerJson.error(String.valueOf(stopped.getMessage())))));
        }
        return answers;
    }
}
