package io.limitgate.server.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.core.support.RandomDay;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.access.Credentials;
import io.limitgate.server.history.Recovery;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;

/**
 * Trades random days against a real gate and inflicts random faults, and after each compares it with a {@link Faultless} engine.
 * The seed fixes the events and the faults, though not where the gate's threads are when one strikes.
 */
public final class Simulation {
    static final int FAULTS_PER_SEED = 25;

    private static final long AMPLE_BYTES = 1L << 40;
    private static final int MOST_IN_FLIGHT = 12;
    private static final List<Duration> STEPS =
            Stream.of("PT15S", "PT9H", "P1D", "P400D").map(Duration::parse).toList();

    enum Fault {
        KILL,
        TORN_TAIL,
        CLOCK_STEP,
        FULL_DISK,
        LOST_CONNECTION,
        DAMAGED_SNAPSHOT
    }

    private final SplittableRandom random;
    private final TestGate adviser = TestBook.ofAllPacks().open();
    private final RandomDay days;
    private final AtomicLong freeBytes = new AtomicLong(AMPLE_BYTES);
    private final AtomicLong clockError = new AtomicLong();
    private final ServerOptions options;
    private final Desk desk = new Desk();
    private final Faultless reference = new Faultless();
    private GateServer gate;
    private long loggedOnAt;

    private Simulation(long seed, Path data) {
        random = new SplittableRandom(seed);
        days = new RandomDay(seed, adviser);
        // A gate that spins would take the core that the other engines need.
        Listening sleeping = new Listening(
                Listening.local(0).address(), Credentials.none(), null, 4, Duration.ZERO, Listening.USUAL_SILENCE);
        options = Served.options(data)
                .with(sleeping)
                .with(new JournalWriter.Disk(
                        freeBytes::get, 1 << 20, () -> System.currentTimeMillis() + clockError.get()));
    }

    /** Takes a number of faults, and the first seed. */
    public static void main(String[] args) throws IOException {
        int faults = Integer.parseInt(args[0]);
        long first = Long.parseLong(args[1]);
        Map<Fault, Integer> inflicted = new EnumMap<>(Fault.class);
        Path folder = Files.createTempDirectory("limit-gate-simulation");
        for (int done = 0; done < faults; done += FAULTS_PER_SEED) {
            long seed = first + done / FAULTS_PER_SEED;
            run(seed, folder).forEach(fault -> inflicted.merge(fault, 1, Integer::sum));
            IoUtil.delete(folder.toFile(), false);
            System.out.println(
                    "Seed " + seed + " passed, which makes " + (done + FAULTS_PER_SEED) + " faults: " + inflicted);
        }
    }

    /** Returns the faults that it inflicted. */
    static List<Fault> run(long seed, Path data) {
        Simulation simulation = new Simulation(seed, data);
        List<Fault> faults = new ArrayList<>();
        try {
            simulation.start();
            while (faults.size() < FAULTS_PER_SEED) {
                faults.add(Fault.values()[simulation.random.nextInt(Fault.values().length)]);
                simulation.survive(faults.get(faults.size() - 1));
            }
            simulation.audit();
            return faults;
        } catch (Exception | AssertionError failure) {
            throw new AssertionError(
                    "seed " + seed + " failed in " + data + " after " + faults + "; repeat it with scripts/simulate 1 "
                            + seed,
                    failure);
        } finally {
            CloseHelper.quietCloseAll(simulation.desk, simulation.gate);
        }
    }

    private void start() throws IOException {
        gate = GateServer.start(options);
        connect();
    }

    private void connect() throws IOException {
        desk.connect(gate.port());
        desk.read(desk.unanswered());
        loggedOnAt = gate.sequencer().committed();
    }

    private void stop() throws IOException {
        // A gate that stops would wait for the desk to read its goodbye.
        desk.close();
        gate.close();
    }

    private void send(TestEvent event) throws IOException {
        adviser.send(event);
        desk.send(event);
    }

    private void sendBurst() throws IOException {
        for (int events = random.nextInt(1, MOST_IN_FLIGHT); events > 0; events--) {
            send(days.next());
        }
    }

    private void trade() throws IOException {
        sendBurst();
        desk.read(desk.unanswered());
    }

    /** A close changes the most on the disk, so faults often strike just after one. */
    private void leaveUnanswered() throws IOException {
        sendBurst();
        if (random.nextInt(8) == 0) {
            send(TestGate.event("close_day"));
        }
        desk.read(random.nextInt(desk.unanswered()));
    }

    private void survive(Fault fault) throws Exception {
        trade();
        Crash crash = new Crash(options.data(), random.split());
        switch (fault) {
            case KILL, TORN_TAIL, DAMAGED_SNAPSHOT -> {
                leaveUnanswered();
                stop();
                crash.cutAfter(Math.max(loggedOnAt, desk.lastSequence()), fault == Fault.TORN_TAIL);
                if (fault == Fault.DAMAGED_SNAPSHOT) {
                    crash.damageSnapshot();
                }
                start();
            }
            case LOST_CONNECTION -> {
                leaveUnanswered();
                desk.close();
                connect();
            }
            case CLOCK_STEP -> stepClock();
            case FULL_DISK -> fillDisk();
        }
        trade();
        long last = gate.sequencer().committed();
        reference.catchUp(options.data(), last, desk);
        assertThat(gate.mirror()
                        .read(last, (machine, recent) -> machine.stateHash())
                        .get())
                .isEqualTo(reference.stateHash());
    }

    private void stepClock() throws IOException {
        long step = STEPS.get(random.nextInt(STEPS.size())).toMillis();
        clockError.set(clockError.get() != 0 && random.nextBoolean() ? 0 : random.nextBoolean() ? step : -step);
        if (random.nextBoolean()) {
            stop();
            start();
        }
        if (random.nextBoolean()) {
            desk.send(TestGate.event("set_clock reason=stepped"));
        }
    }

    private void fillDisk() throws Exception {
        freeBytes.set(0);
        Commands.await(() -> gate.sequencer().shortage() != null);
        desk.send(TestGate.event(Served.smallOrder("refused")));
        desk.read(1);
        if (random.nextBoolean()) {
            stop();
            assertThatThrownBy(this::start).hasMessageContaining("is full");
            freeBytes.set(AMPLE_BYTES);
            start();
        }
        freeBytes.set(AMPLE_BYTES);
        Commands.await(() -> gate.sequencer().shortage() == null);
    }

    private void audit() throws IOException {
        stop();
        assertThat(Recovery.recover(options.data(), false).stateHash()).isEqualTo(reference.stateHash());
        for (Path snapshot : new Snapshots(options.data()).list().values()) {
            if (!Snapshots.isSound(snapshot)) {
                Files.delete(snapshot);
            }
        }
        Commands.Run verify = Commands.run("verify", "--data", options.data().root());
        assertThat(verify.status()).as(verify.out() + verify.err()).isZero();
    }
}
