package io.limitgate.server.history;

import io.limitgate.server.ServerOptions;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Salvage;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.Machine;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Rebuilds the state at a start: the latest snapshot, then the journal after it. */
public final class Recovery {
    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    private Recovery() {}

    /**
     * As {@link #recover}, and waits for any seal and snapshot that the last run did not get to. Otherwise a gate that keeps
     * being killed would have more to apply each time.
     */
    public static Machine resume(DataFolder folder, boolean acceptLoss, Mirror mirror) {
        Machine machine = recover(folder, acceptLoss);
        if (machine.lastClose() > 0) {
            mirror.awaitArchive(machine.lastClose());
        }
        return machine;
    }

    /**
     * The caller must hold the folder's lock.
     *
     * @param acceptLoss go on from the last sound record even if answered ones are lost; what follows is set aside
     */
    public static Machine recover(DataFolder folder, boolean acceptLoss) {
        long start = System.nanoTime();
        try (Replayer replayer = Replayer.ofStoppedGate(folder)) {
            Machine machine = replayer.machine();
            long snapshot = machine.sequence();
            // About every other record brings an id, and preallocating spares the tables their growing.
            long ids = Math.max(0, replayer.lastAnswered() - snapshot) / 2;
            machine.engine().preallocateIds((int) Math.min(ids, ServerOptions.usualIdsForHeap()));
            long differing = 0;
            while (advance(replayer, folder, acceptLoss)) {
                differing += replayer.followCurrent() ? 0 : 1;
            }
            machine.engine().workOffBacklog();
            if (differing > 0) {
                LOG.warn(
                        "{} closes that an earlier release journaled come out otherwise than they were answered; 'gate replay' lists them",
                        differing);
            }
            if (machine.sequence() > 0) {
                LOG.info(
                        "resumed at record {} in {} ms, applying {} records",
                        machine.sequence(),
                        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start),
                        machine.sequence() - snapshot);
            }
            return machine;
        }
    }

    private static boolean advance(Replayer replayer, DataFolder folder, boolean acceptLoss) {
        try {
            boolean more = replayer.advance(Long.MAX_VALUE);
            if (!more) {
                Salvage.requireNothingAfter(folder, replayer.machine().sequence(), replayer.tornEnd() != null);
            }
            if (!more && replayer.tornEnd() != null) {
                LOG.warn("dropped the journal's torn end, which was never answered: {}", replayer.tornEnd());
            }
            return more;
        } catch (JournalException damage) {
            if (!acceptLoss) {
                throw new JournalException(
                        damage.getMessage()
                                + ". Restore the data folder from a backup, rescue what is sound with 'gate salvage', or start with --accept-loss to go on without what follows");
            }
            LOG.error("going on without what follows: {}", damage.getMessage());
            folder.setAsideAfter(replayer.machine().sequence());
            return false;
        }
    }
}
