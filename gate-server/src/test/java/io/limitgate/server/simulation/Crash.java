package io.limitgate.server.simulation;

import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Seal;
import io.limitgate.server.journal.Segment;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.support.JournalFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.agrona.IoUtil;

/** Turns the folder of a gate that stopped in good order into one that a kill could have left. */
record Crash(DataFolder folder, SplittableRandom random) {
    /** This covers the rest of a burst, and an index that Chronicle may have put among its batches. */
    private static final int TAIL_BYTES = 1 << 18;

    /** The kill comes at some batch past the last answer that was heard. If it tears, a part of that batch is written. */
    void cutAfter(long heard, boolean tear) throws IOException {
        List<JournalFiles.Place> unheard = new ArrayList<>();
        List<Segment> segments = folder.segments();
        for (int i = 0; i < segments.size(); i++) {
            if (i + 1 == segments.size() || segments.get(i + 1).firstSequence() > heard + 1) {
                for (JournalFiles.Place batch :
                        JournalFiles.batches(segments.get(i).path())) {
                    if (batch.firstSequence() > heard) {
                        unheard.add(batch);
                    }
                }
            }
        }
        int cut = random.nextInt(unheard.size() + (tear && !unheard.isEmpty() ? 0 : 1));
        if (cut < unheard.size()) {
            cutAt(unheard.get(cut), tear);
        }
        interruptArchiving();
    }

    private void cutAt(JournalFiles.Place batch, boolean tear) throws IOException {
        long last = batch.firstSequence() - 1;
        byte[] written = Arrays.copyOf(batch.read(), random.nextInt(batch.length()));
        batch.write(-Integer.BYTES, new byte[TAIL_BYTES]);
        if (tear) {
            // Chronicle marks a document as being written, and puts its length there last.
            batch.write(-Integer.BYTES, new byte[] {0, 0, 0, (byte) 0x80});
            batch.write(0, written);
        }
        for (Path file : JournalFiles.queueFiles(batch.file().getParent())) {
            if (file.compareTo(batch.file()) > 0) {
                Files.delete(file);
            }
        }
        folder.setAsideAfter(last);
        IoUtil.delete(folder.root().resolve("set-aside").toFile(), false);
        JournalFiles.answeredOnlyUpTo(folder.root(), last);
    }

    /** A day's seal is written before its snapshot, and each under another name first. */
    private void interruptArchiving() throws IOException {
        Map.Entry<Long, Path> snapshot = new Snapshots(folder).list().lastEntry();
        Map.Entry<Long, Seal> seal = Seal.readAll(folder.seals()).lastEntry();
        if (snapshot != null && snapshot.getKey().equals(seal.getKey()) && random.nextInt(4) == 0) {
            Files.move(
                    snapshot.getValue(),
                    Path.of(snapshot.getValue() + ".partial"),
                    StandardCopyOption.REPLACE_EXISTING);
            if (random.nextBoolean()) {
                Files.delete(seal.getValue().file(folder.seals()));
            }
        }
    }

    void damageSnapshot() throws IOException {
        List<Path> snapshots =
                List.copyOf(new Snapshots(folder).list().descendingMap().values());
        for (Path file : snapshots.subList(0, Math.min(snapshots.size(), random.nextInt(1, 3)))) {
            int size = (int) Files.size(file);
            if (size > 0 && random.nextBoolean()) {
                JournalFiles.flipBit(file, random.nextInt(size));
            } else {
                Files.write(file, Arrays.copyOf(Files.readAllBytes(file), random.nextInt(size + 1)));
            }
        }
    }
}
