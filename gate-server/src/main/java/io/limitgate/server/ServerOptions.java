package io.limitgate.server;

import io.limitgate.core.Engine;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.pipeline.Threading;
import io.limitgate.server.tcp.Listening;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * How a gate runs. None of it can change an answer.
 *
 * @param book the first book, for a data folder that has no journal yet
 * @param usualIds how many ids a day to preallocate for at the start; beyond that, the order path allocates
 */
public record ServerOptions(
        DataFolder data,
        Supplier<Bundle> book,
        Listening listening,
        Threading threading,
        Durability durability,
        JournalWriter.Disk disk,
        int usualIds,
        boolean warmUp,
        boolean acceptLoss) {

    public static final int USUAL_RESERVE_MEBIBYTES = 256;

    /** A usual day of a million orders and as many fills, or what a quarter of the heap holds. */
    public static int usualIdsForHeap() {
        return (int) Math.min(2_000_000, Runtime.getRuntime().maxMemory() / 4 / 160);
    }

    /** A small gate on a free port of loopback. */
    public static ServerOptions local(Path data, Supplier<Bundle> book) {
        DataFolder folder = new DataFolder(data);
        return new ServerOptions(
                folder,
                book,
                Listening.local(0),
                Threading.AUTO,
                Durability.PROCESS,
                JournalWriter.Disk.of(folder, 32L << 20),
                0,
                false,
                false);
    }

    public void preallocateIn(Engine engine) {
        engine.preallocate(usualIds, Math.min(usualIds, engine.book().settings().maxWorkingOrders()));
    }

    public ServerOptions with(Listening other) {
        return new ServerOptions(data, book, other, threading, durability, disk, usualIds, warmUp, acceptLoss);
    }

    public ServerOptions with(Threading otherThreading, Durability otherDurability) {
        return new ServerOptions(
                data, book, listening, otherThreading, otherDurability, disk, usualIds, warmUp, acceptLoss);
    }

    public ServerOptions with(JournalWriter.Disk other) {
        return new ServerOptions(data, book, listening, threading, durability, other, usualIds, warmUp, acceptLoss);
    }

    /** @deprecated Use {@link #preallocateIn}. */
    @Deprecated
    public void makeRoomIn(Engine engine) {
        preallocateIn(engine);
    }
}
