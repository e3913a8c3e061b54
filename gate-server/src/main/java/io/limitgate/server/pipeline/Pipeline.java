package io.limitgate.server.pipeline;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.RingBuffer;
import io.limitgate.core.answers.Result;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.orders.LookAhead;
import io.limitgate.server.health.ClockWatch;
import io.limitgate.server.health.Health;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.Buffers;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.threads.SingleThread;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The Disruptor ring of a single gate, with two stages. The first is the only writer: it applies each request and
 * journals the batch. The second hands out answers, and cannot overtake the first; so no answer leaves before its
 * record is in the journal. The producer's thread always drives the second, and under shared threading the first too.
 *
 * <p>Any thread may make it. The first thread to call {@link #hasRoom}, {@link #submit}, {@link #poll} or
 * {@link #isDrained} is the producer, and no other may call those. The producer closes it, or any thread once the
 * producer has ended. The other methods are for any thread.
 */
public final class Pipeline implements Sequencer {
    /** Few enough that a full ring leaves the engine most of the core's cache. */
    private static final int RING_SLOTS = 256;

    /** With a writer of its own, the ring also has to cover the other thread's pauses. */
    private static final int RING_SLOTS_FOR_HANDING_OVER = 1_024;

    /** A flush costs the same for a few records as for thousands, so power durability wants more in flight. */
    private static final int RING_SLOTS_FOR_FLUSHING = 8_192;

    private static final long WRITER_SPIN_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final int SPINS_BEFORE_YIELD = 100;

    /** A request that arrives during a rehearsal waits for it, so most idle turns have none. */
    private static final int IDLE_TURNS_PER_REHEARSAL = 4;

    private final Machine machine;
    private final JournalWriter journal;
    private final LongConsumer onClose;
    private final Drafter drafter;
    private final RingBuffer<Slot> ring;
    private final EventPoller<Slot> writerStage;
    private final EventPoller<Slot> answerStage;
    private final EventPoller.Handler<Slot> writer = this::write;
    private final EventPoller.Handler<Slot> answerer = this::answer;
    private final GateClock clock;
    private final ClockWatch clockWatch;
    private final AtomicLong committedTime = new AtomicLong();

    private final AtomicLong committed = new AtomicLong();
    private final SingleThread producer = new SingleThread();
    private final @Nullable Thread writerThread;
    private volatile boolean running = true;
    private volatile boolean writerAsleep;
    private volatile @Nullable Throwable failure;
    private long batchTime;
    private @Nullable String batchShortage;
    private int answered;
    private long idleTurns;
    private long announcedThrough = -1;

    /** Takes over the machine and the journal. {@code onClose} is told of each record that closes a day. */
    public Pipeline(
            Machine machine, JournalWriter journal, Threading threading, Durability durability, LongConsumer onClose) {
        this.machine = machine;
        this.journal = journal;
        this.onClose = onClose;
        // The caller may have journaled the first book.
        journal.handOver();
        drafter = new Drafter(machine);
        committed.set(machine.sequence());
        committedTime.set(machine.time());
        clock = new GateClock(journal.clockMillis());
        clockWatch = new ClockWatch(
                journal.clockMillis(), committedTime::get, machine.engine().date());
        // Pollers never wait, so the strategy is never asked.
        ring = RingBuffer.createSingleProducer(
                Slot::new,
                durability == Durability.POWER
                        ? RING_SLOTS_FOR_FLUSHING
                        : threading.resolved() == Threading.DEDICATED ? RING_SLOTS_FOR_HANDING_OVER : RING_SLOTS,
                new BusySpinWaitStrategy());
        writerStage = ring.newPoller();
        answerStage = ring.newPoller(writerStage.getSequence());
        ring.addGatingSequences(answerStage.getSequence());
        writerThread = threading.resolved() == Threading.DEDICATED ? new Thread(this::runWriter, "gate-writer") : null;
        if (writerThread != null) {
            writerThread.start();
        }
    }

    @Override
    public boolean hasRoom() {
        assert producer.sameThread();
        return ring.hasAvailableCapacity(1);
    }

    @Override
    public CompletableFuture<Void> prepare(long sessionId, byte[] request) {
        return drafter.prepare(sessionId, request);
    }

    @Override
    public void submit(
            Origin origin, long sessionId, DirectBuffer request, int offset, int length, long receivedNanos) {
        assert producer.sameThread();
        long sequence = ring.next();
        Slot slot = ring.get(sequence);
        slot.origin = origin;
        slot.sessionId = sessionId;
        slot.receivedNanos = receivedNanos;
        Buffers.copy(request, offset, slot.request, 0, length);
        slot.requestLength = length;
        ring.publish(sequence);
    }

    @Override
    public int poll() {
        assert producer.sameThread();
        answered = 0;
        if (writerThread == null) {
            takeWritersTurn();
        } else if (writerAsleep && !isDrained()) {
            LockSupport.unpark(writerThread);
        }
        run(answerStage, answerer);
        if (answered == 0 && writerThread == null && hasRoom()) {
            keepWarm();
        }
        if (failure != null) {
            throw new IllegalStateException(failure.toString(), failure);
        }
        return answered + (writerThread == null && drafter.hasWork() ? 1 : 0);
    }

    /** A thread that also drives the sockets loses the engine's code and tables to the kernel's between two orders. */
    private void keepWarm() {
        ring.get(ring.getCursor() + 1).touch();
        if (failure == null && ++idleTurns % IDLE_TURNS_PER_REHEARSAL == 0) {
            Slot past = ring.get(idleTurns / IDLE_TURNS_PER_REHEARSAL);
            if (past.requestLength > 0
                    && (JournalRecord.resultOf(past.answer, 0) != Result.ACCEPT
                            || !machine.rehearse(past.request, past.requestLength))) {
                past.requestLength = 0;
            }
        }
    }

    /** Says whether there was anything to do. */
    private boolean takeWritersTurn() {
        boolean busy = run(writerStage, writer);
        if (failure == null) {
            drafter.work(busy);
        }
        return busy || drafter.hasWork();
    }

    /** After a failure no stage runs again, as the failed batch was never journaled. */
    private boolean run(EventPoller<Slot> stage, EventPoller.Handler<Slot> handler) {
        try {
            return failure == null && stage.poll(handler) == EventPoller.PollState.PROCESSING;
        } catch (Exception | Error thrown) {
            failure = thrown;
            return false;
        }
    }

    private boolean write(Slot slot, long ringSequence, boolean endOfBatch) {
        try {
            if (batchTime == 0) {
                batchTime = clock.now();
                batchShortage = journal.shortage();
            }
            if (ringSequence > announcedThrough && !endOfBatch) {
                lookAhead(ringSequence);
            }
            apply(slot);
            if (endOfBatch) {
                journal.commit();
                committed.lazySet(machine.sequence());
                committedTime.lazySet(machine.time());
                batchTime = 0;
            }
            return true;
        } catch (RuntimeException | Error thrown) {
            // Set before the poller moves its sequence, so that the second stage sees it first.
            failure = thrown;
            return false;
        }
    }

    private void lookAhead(long from) {
        announcedThrough = Math.min(ring.getCursor(), from + LookAhead.MOST_COMMANDS - 1);
        for (long sequence = from; sequence <= announcedThrough; sequence++) {
            Slot slot = ring.get(sequence);
            machine.announce(slot.sessionId, slot.request, 0, slot.requestLength);
        }
        machine.loadAhead();
    }

    private void apply(Slot slot) {
        // Without its note, a session that was refused here would look restored after a restart.
        if (batchShortage != null && !Sessions.isAsking(slot.request, 0)) {
            slot.answerLength = machine.refuse(slot.sessionId, slot.request, 0, batchShortage, slot.answer);
            return;
        }
        if (machine.apply(batchTime, slot.sessionId, slot.request, 0, slot.requestLength, slot.answer)) {
            journal.append(machine, slot.sessionId, slot.request, 0, slot.requestLength, slot.answer);
            if (machine.closedDay() != Dates.NONE) {
                committed.set(machine.sequence());
                onClose.accept(machine.sequence());
            }
        }
        slot.answerLength = machine.answerLength();
    }

    private boolean answer(Slot slot, long ringSequence, boolean endOfBatch) {
        if (failure != null) {
            return false;
        }
        slot.origin.onAnswer(slot.answer, 0, slot.answerLength, slot.receivedNanos);
        slot.release();
        answered++;
        return true;
    }

    private void runWriter() {
        long idleSince = System.nanoTime();
        for (int spins = 0; running && failure == null; spins++) {
            if (takeWritersTurn()) {
                spins = 0;
            } else if (spins < SPINS_BEFORE_YIELD) {
                idleSince = spins == SPINS_BEFORE_YIELD - 1 ? System.nanoTime() : idleSince;
                Thread.onSpinWait();
            } else if (System.nanoTime() - idleSince < WRITER_SPIN_NANOS) {
                spins = SPINS_BEFORE_YIELD;
                Threads.yieldCore();
            } else {
                // The producer wakes it for as long as anything is unanswered, so no wake-up can be lost.
                spins = SPINS_BEFORE_YIELD;
                writerAsleep = true;
                LockSupport.park();
                writerAsleep = false;
            }
        }
    }

    @Override
    public boolean isDrained() {
        assert producer.sameThread();
        return answerStage.getSequence().get() == ring.getCursor() && !drafter.hasWork();
    }

    @Override
    public @Nullable String unavailable() {
        return null;
    }

    @Override
    public @Nullable String shortage() {
        return journal.shortage();
    }

    @Override
    public long committed() {
        return committed.get();
    }

    @Override
    public void addChecksTo(Health health) {
        clockWatch.addTo(health);
    }

    @Override
    public void close() {
        assert producer.sameThreadOrEnded();
        running = false;
        drafter.close();
        if (writerThread != null) {
            LockSupport.unpark(writerThread);
            Threads.join(writerThread);
        }
        journal.close();
    }
}
