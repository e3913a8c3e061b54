package io.limitgate.server.http;

import static java.util.Objects.requireNonNull;

import io.limitgate.client.Answer;
import io.limitgate.client.AnswerView;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.GateServer;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.machine.Sessions;
import io.limitgate.wire.Result;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Passes events to the gate, each client in a session of its own, and waits for the answers. */
final class Relay {
    private static final int MAX_CLIENTS = 1_000;
    private static final long PATIENCE_SECONDS = 30;

    private final GateServer server;

    /** The rights with which each session was last opened. */
    private final Map<Long, ByteBuffer> openings = new HashMap<>();

    Relay(GateServer server) {
        this.server = server;
    }

    Answer answer(Caller caller, Event event) {
        byte[] request;
        try {
            Request encoded = new EventRequests(null).encode(event);
            request = new byte[encoded.length()];
            encoded.buffer().getBytes(0, request);
        } catch (Refusal refusal) {
            return AnswerJson.error(refusal.getMessage());
        }
        if (request.length > Frames.MAX_REQUEST_BYTES) {
            return AnswerJson.error("the event is larger than " + Frames.MAX_REQUEST_BYTES + " bytes");
        }
        return await(
                EventRequests.isQuery(event.type())
                        ? server.questions()
                                .ask(caller, request, server.sequencer().committed())
                        : server.gateway().submit(session(caller), request));
    }

    private synchronized long session(Caller caller) {
        long id = Sessions.ownId(caller);
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        int length = Sessions.opening(buffer, caller, 0);
        ByteBuffer opening = ByteBuffer.wrap(Arrays.copyOf(buffer.byteArray(), length));
        if (!opening.equals(openings.get(id))) {
            if (openings.size() >= MAX_CLIENTS && !openings.containsKey(id)) {
                throw new HttpRefusal(429, MAX_CLIENTS + " clients have already called over HTTP");
            }
            Answer opened = await(server.gateway().submit(id, opening.array()));
            if (opened.result() == Result.ERROR) {
                throw new HttpRefusal(503, opened.message());
            }
            openings.put(id, opening);
        }
        return id;
    }

    private static Answer await(CompletableFuture<byte[]> answer) {
        try {
            return new AnswerView()
                    .wrap(new UnsafeBuffer(answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS)), 0)
                    .toAnswer();
        } catch (ExecutionException failure) {
            throw new HttpRefusal(
                    503, String.valueOf(requireNonNull(failure.getCause()).getMessage()));
        } catch (TimeoutException late) {
            throw unanswered();
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw unanswered();
        }
    }

    private static HttpRefusal unanswered() {
        return new HttpRefusal(503, "no answer came, so the outcome is unknown; send it again with the same id");
    }
}
