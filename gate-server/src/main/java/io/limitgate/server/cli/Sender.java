package io.limitgate.server.cli;

import static java.util.Objects.requireNonNull;

import io.limitgate.client.Answer;
import io.limitgate.client.AnswerHandler;
import io.limitgate.client.AnswerView;
import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.events.AnswerJson;
import io.limitgate.server.events.Descriptions;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.events.EventSource;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sends events through the Java client, pipelined, and prints their answers in the order of the events. */
final class Sender {
    private static final long POLL_MILLIS = 20;
    private static final int READ_AHEAD = 1_024;

    private final AsyncGateClient client;
    private final AnswerPrinter printer;
    private final EventRequests encoder;
    private final Deque<Item> awaited = new ArrayDeque<>();
    private final Descriptions descriptions = new Descriptions(this::ask);
    private final AnswerHandler printOldest = this::printOldest;

    /** An event, or with none the end of the input. One with a fault is never sent. */
    private record Item(
            int line, @Nullable Event event, @Nullable String fault) {}

    Sender(AsyncGateClient client, AnswerPrinter printer, EventRequests encoder) {
        this.client = client;
        this.printer = printer;
        this.encoder = encoder;
    }

    /** Reads on a thread of its own, so that a quiet pipe stops neither the answers nor the heartbeats. */
    void sendAll(EventSource events) throws IOException, InterruptedException {
        BlockingQueue<Item> read = new ArrayBlockingQueue<>(READ_AHEAD);
        Thread reader = new Thread(() -> readAll(events, read), "gate-send-reader");
        reader.setDaemon(true);
        reader.start();
        try {
            Item item = next(read);
            for (; item.event() != null; item = next(read)) {
                send(item.line(), descriptions.check(item.event()));
            }
            while (client.unanswered() > 0) {
                poll();
            }
            if (item.fault() != null) {
                throw new IOException("cannot read the events after line " + item.line() + ": " + item.fault());
            }
        } finally {
            reader.interrupt();
        }
        printer.finish();
    }

    private static void readAll(EventSource events, BlockingQueue<Item> read) {
        try {
            String fault = null;
            try {
                for (Event event; (event = events.next()) != null; ) {
                    read.put(new Item(events.line(), event, null));
                }
            } catch (IOException | RuntimeException failure) {
                fault = String.valueOf(failure.getMessage());
            }
            read.put(new Item(events.line(), null, fault));
        } catch (InterruptedException senderGone) {
            Thread.currentThread().interrupt();
        }
    }

    private Item next(BlockingQueue<Item> read) throws InterruptedException {
        Item item = read.poll();
        while (item == null) {
            client.poll(printOldest);
            printer.flush();
            item = read.poll(client.unanswered() > 0 ? 200 : POLL_MILLIS * 1_000, TimeUnit.MICROSECONDS);
        }
        return item;
    }

    private void send(int line, Event event) {
        Request request;
        try {
            request = encoder.encode(event);
        } catch (Refusal refusal) {
            while (awaited.size() > Frames.MAX_UNANSWERED * 2) {
                poll();
            }
            awaited.add(new Item(line, event, refusal.getMessage()));
            printUnsent();
            return;
        }
        while (client.send(request) == AsyncGateClient.BACK_PRESSURED) {
            poll();
        }
        awaited.add(new Item(line, event, null));
        if (line % 64 == 0) {
            client.poll(printOldest);
        }
    }

    /** Asks between two events, once all before have been answered. */
    private Answer ask(Request query) {
        while (client.unanswered() > 0) {
            poll();
        }
        List<Answer> answer = new ArrayList<>();
        client.send(query);
        while (client.poll(view -> answer.add(view.toAnswer())) == 0) {
            client.await(POLL_MILLIS);
        }
        return answer.get(0);
    }

    private void poll() {
        if (client.poll(printOldest) == 0) {
            printer.flush();
            client.await(POLL_MILLIS);
        }
    }

    private void printOldest(AnswerView answer) {
        Item oldest = awaited.remove();
        printer.print(oldest.line(), requireNonNull(oldest.event()), answer.toAnswer());
        printUnsent();
    }

    private void printUnsent() {
        for (Item oldest; (oldest = awaited.peek()) != null && oldest.fault() != null; awaited.remove()) {
            printer.print(oldest.line(), requireNonNull(oldest.event()), AnswerJson.error(oldest.fault()));
        }
    }
}
