package io.limitgate.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aeron.archive.ArchiveTool;
import io.aeron.archive.checksum.Checksum;
import io.aeron.archive.checksum.Checksums;
import io.limitgate.core.input.Names;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.machine.JournalException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has Aeron's own tool add checksums to a log of format 1, and cut off a frame that a kill has torn. Aeron must not be running. */
final class LogChecksums {
    private static final String NAME = "CRC-32";

    static final Checksum CHECKSUM = Checksums.newInstance(NAME);

    private static final Logger LOG = LoggerFactory.getLogger(LogChecksums.class);

    /** A folder of format 1 has no file that states it. */
    private static final String FORMAT_VERSION = "2";

    private static final Pattern TORN =
            Pattern.compile("incomplete last fragment .{0,4096}[/\\\\](\\d{1,18})-\\d{1,19}\\.rec");

    private LogChecksums() {}

    /** The format is written last, so a migration that is cut short begins again. */
    static void migrate(ClusterFolder folder) throws IOException {
        if (Files.exists(folder.format())) {
            String format = TextFile.read(folder.format(), 1 << 10).strip();
            if (!format.equals(FORMAT_VERSION)) {
                throw new JournalException(folder.root() + " is in format " + Names.quote(format)
                        + ", and this gate reads 1 and " + FORMAT_VERSION);
            }
            return;
        }
        if (Files.exists(folder.archive().resolve("archive.catalog"))) {
            LOG.info("adding checksums to the cluster's log, which is done once");
            run(out -> ArchiveTool.checksum(out, folder.archive().toFile(), true, NAME));
            folder.force();
        }
        DataFolder.writeAtomically(folder.format(), out -> out.write((FORMAT_VERSION + "\n").getBytes(UTF_8)));
    }

    /** Says whether a torn frame was why Aeron did not start. No node acknowledges a frame before it is written whole. */
    static boolean cutTornFrame(ClusterFolder folder, RuntimeException failure) {
        Matcher torn = TORN.matcher(String.valueOf(failure.getMessage()));
        if (!torn.find()) {
            return false;
        }
        LOG.warn("dropping the torn end of the cluster's log, which was never answered");
        run(out -> ArchiveTool.verifyRecording(
                out, folder.archive().toFile(), Long.parseLong(torn.group(1)), Set.of(), NAME, file -> true));
        return true;
    }

    static boolean isMismatch(Throwable error) {
        return String.valueOf(error.getMessage()).contains("CRC checksum mismatch");
    }

    /** The tool reports its failures only in what it prints. */
    private static void run(Consumer<PrintStream> tool) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        tool.accept(new PrintStream(printed, true, UTF_8));
        printed.toString(UTF_8)
                .lines()
                .filter(line -> line.contains("ERR"))
                .findFirst()
                .ifPresent(line -> {
                    throw new JournalException("the cluster's log is damaged: " + line + "; " + ClusterFolder.REBUILD);
                });
    }
}
