package io.limitgate.server;

import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Report;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.events.RecordJson;
import io.limitgate.server.history.Mirror;
import io.limitgate.server.history.RecentRecords;
import io.limitgate.server.machine.AnswerWriter;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.RequestReader;
import io.limitgate.server.tcp.QueryDesk;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers queries from the mirror, and those about the server itself. */
public final class Questions implements QueryDesk {

    private static final Logger LOG = LoggerFactory.getLogger(Questions.class);
    private static final int USUAL_DECISIONS = 50;

    private final Mirror mirror;
    private final Supplier<Report> statistics;

    Questions(Mirror mirror, Supplier<Report> statistics) {
        this.mirror = mirror;
        this.statistics = statistics;
    }

    @Override
    public CompletableFuture<byte[]> ask(Caller caller, byte[] query, long sequence) {
        UnsafeBuffer message = new UnsafeBuffer(query);
        long requestId = Frames.requestId(message, 0);
        ExpandableArrayBuffer out = new ExpandableArrayBuffer();
        return mirror.read(sequence, (machine, recent) -> {
                    Report report = answer(caller, RequestReader.event(message, 0, query.length), machine, recent);
                    return new AnswerWriter().report(out, requestId, machine.sequence(), report);
                })
                .exceptionally(failure -> new AnswerWriter().error(out, requestId, sequence, explain(failure)))
                .thenApply(length -> Arrays.copyOf(out.byteArray(), length));
    }

    private static String explain(Throwable failure) {
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        if (cause instanceof Refusal refusal) {
            return refusal.getMessage();
        }
        LOG.error("a query failed", cause);
        return "the query failed: " + cause;
    }

    private Report answer(Caller caller, RequestReader.Event query, Machine machine, RecentRecords recent) {
        return switch (query.type()) {
            case "statistics" ->
                statistics
                        .get()
                        .with("date", Dates.format(machine.engine().book().day().date()))
                        .with("working_orders", machine.engine().orders().workingCount())
                        .with("ids_today", machine.engine().orders().idCount());
            case "decisions" -> decisions(caller, Fields.of(query.fields()).allowOnly("rows"), recent);
            default -> machine.engine().query(caller, query.type(), query.fields());
        };
    }

    private static Report decisions(Caller caller, Fields query, RecentRecords recent) {
        long rows = query.positive("rows", 0, USUAL_DECISIONS);
        query.refuseIfFaulty();
        // A recorded answer shows what its sender could see, so others get it only if they see every fund.
        return new Report()
                .with(
                        "decisions",
                        recent.newestFirst()
                                .filter(record -> caller.seesAll()
                                        || record.client().equals(caller.name().toString()))
                                .limit(rows)
                                .map(RecordJson::of)
                                .toList());
    }
}
