package io.limitgate.server;

import io.limitgate.client.AnswerView;
import io.limitgate.client.Request;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.health.Health;
import io.limitgate.server.health.Warning;
import io.limitgate.server.history.Mirror;
import io.limitgate.server.history.Recovery;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.pipeline.Pipeline;
import io.limitgate.server.pipeline.Sequencer;
import io.limitgate.server.tcp.Gateway;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running gate: a sequencer with its gateway and its mirror, on one data folder. */
public final class GateServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GateServer.class);

    /** In the order of closing. */
    private final Deque<AutoCloseable> parts;

    private final Sequencer sequencer;
    private final Mirror mirror;
    private final Gateway gateway;
    private final Questions questions;
    private final Health health = new Health();

    /** Makes the sequencer of a data folder that is locked. */
    @FunctionalInterface
    public interface Sequencing {
        Sequencer open(ServerOptions options, Mirror mirror) throws IOException;
    }

    private GateServer(ServerOptions options, Sequencing sequencing, Deque<AutoCloseable> parts) throws IOException {
        this.parts = parts;
        parts.push(health);
        parts.push(options.data().lockForWriting());
        mirror = new Mirror(options.data());
        parts.push(mirror);
        sequencer = sequencing.open(options, mirror);
        parts.push(sequencer);
        questions = new Questions(mirror, this::statistics);
        gateway = new Gateway(options.listening(), sequencer, questions);
        parts.pop();
        parts.push(gateway);
        sequencer.addChecksTo(health);
        health.watch(Warning.ARCHIVE_FAILING, mirror::trouble);
        health.watch(Warning.SEAL_DAMAGED, mirror::damagedSeals);
        health.watch(Warning.CLIENTS_UNREADABLE, options.listening().credentials()::trouble);
        gateway.start();
    }

    /** Starts a single gate, and returns once it listens. */
    public static GateServer start(ServerOptions options) throws IOException {
        return start(options, GateServer::pipeline);
    }

    public static GateServer start(ServerOptions options, Sequencing sequencing) throws IOException {
        Deque<AutoCloseable> parts = new ArrayDeque<>();
        try {
            return new GateServer(options, sequencing, parts);
        } catch (IOException | RuntimeException failure) {
            CloseHelper.quietCloseAll(parts);
            throw failure;
        }
    }

    /** Recovers the state, or loads the first book, and opens the journal. */
    public static Sequencer pipeline(ServerOptions options, Mirror mirror) {
        if (Files.exists(options.data().cluster())) {
            throw new Refusal(options.data().root() + " belongs to a cluster; to run it alone for good, first remove "
                    + options.data().cluster());
        }
        Machine machine = Recovery.resume(options.data(), options.acceptLoss(), mirror);
        JournalWriter first = machine.engine().hasBook() ? null : loadFirstBook(options, machine);
        options.preallocateIn(machine.engine());
        if (options.warmUp()) {
            WarmUp.run(machine.engine(), options);
        }
        // Opened last, so that a start which is killed for its memory leaves no segment.
        JournalWriter journal = first != null ? first : open(options, machine.sequence());
        return new Pipeline(machine, journal, options.threading(), options.durability(), mirror::archiveThrough);
    }

    private static JournalWriter open(ServerOptions options, long lastSequence) {
        return new JournalWriter(options.data(), lastSequence, options.durability(), options.disk());
    }

    /** A book that does not load leaves no journal behind. */
    private static JournalWriter loadFirstBook(ServerOptions options, Machine machine) {
        Request load = BookFiles.request(options.book().get());
        ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
        machine.apply(
                TimeUnit.MILLISECONDS.toNanos(options.disk().clockMillis().getAsLong()),
                Sessions.GATE,
                load.buffer(),
                0,
                load.length(),
                answer);
        if (!machine.engine().hasBook()) {
            throw new Refusal(new AnswerView().wrap(answer, 0).toAnswer().message());
        }
        JournalWriter journal = open(options, machine.sequence() - 1);
        String shortage = journal.shortage();
        if (shortage != null) {
            journal.close();
            throw new JournalException(shortage);
        }
        journal.append(machine, Sessions.GATE, load.buffer(), 0, load.length(), answer);
        journal.commit();
        Book book = machine.engine().book();
        LOG.info(
                "loaded {} funds and {} securities for {}",
                book.funds().size(),
                book.securities().all().size(),
                Dates.format(book.day().date()));
        return journal;
    }

    public int port() {
        return gateway.port();
    }

    public Gateway gateway() {
        return gateway;
    }

    public Sequencer sequencer() {
        return sequencer;
    }

    public Mirror mirror() {
        return mirror;
    }

    public Health health() {
        return health;
    }

    public Questions questions() {
        return questions;
    }

    /** Null while it takes orders. Any thread may ask. */
    public @Nullable String whyNotDeciding() {
        String unavailable = gateway.stopped().isDone() ? "the gate has stopped" : sequencer.unavailable();
        return unavailable != null ? unavailable : sequencer.shortage();
    }

    private Report statistics() {
        return gateway.statistics()
                .report()
                .with("sequence", sequencer.committed())
                .with("connections", gateway.connectionCount());
    }

    /** Every request that was submitted is answered, and every closed day sealed, before it returns. */
    @Override
    public synchronized void close() {
        CloseHelper.quietCloseAll(parts);
        parts.clear();
    }
}
