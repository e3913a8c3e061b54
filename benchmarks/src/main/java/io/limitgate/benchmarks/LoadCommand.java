package io.limitgate.benchmarks;

import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.GateException;
import io.limitgate.core.book.Book;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.cli.ConnectionOptions;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.traffic.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The load generator, for any gate. */
@Command(
        name = "benchmarks/load",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        usageHelpWidth = 100,
        header = "Send orders to a gate at a fixed rate, and time each from when it was due.",
        description =
                "Orders are drawn from the book's holdings and all cancelled again. They are journaled and take room meanwhile, so use a test gate.")
public final class LoadCommand implements Callable<Integer> {
    private static final double WARM_UP_SECONDS = 3;

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Option(
            names = "--book",
            paramLabel = "DIR",
            description = "The book that the gate runs. Default: the benchmarks' own.")
    private @Nullable Path book;

    @Option(
            names = "--write-book",
            paramLabel = "DIR",
            description = "Only write the benchmarks' book, for 'gate serve'.")
    private @Nullable Path writeTo;

    @Option(names = "--rate", paramLabel = "N", description = "Events a second. Default: ${DEFAULT-VALUE}.")
    private int rate = 20_000;

    @Option(names = "--seconds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int seconds = 10;

    @Option(names = "--working", paramLabel = "N", description = "Orders to keep working. Default: ${DEFAULT-VALUE}.")
    private int working = 1_000;

    @Option(names = "--fills", description = "Also send fills and prices, which change the gate's book for good.")
    private boolean fills;

    public static void main(String[] args) {
        System.exit(new CommandLine(new LoadCommand()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        if (writeTo != null) {
            SampleBook.write(SampleBook.usual(), writeTo);
            return 0;
        }
        if (rate < 1 || seconds < 1 || working < 0) {
            System.err.println("--rate and --seconds must be above zero, and --working not below");
            return CommandLine.ExitCode.USAGE;
        }
        try {
            run(new LocalGate(book == null ? SampleBook.usual() : BookFiles.first(Config.installed(), book, List.of()))
                    .machine()
                    .engine()
                    .book());
            return 0;
        } catch (Refusal | GateException failure) {
            System.err.println(failure.getMessage());
            return 1;
        }
    }

    private void run(Book traded) {
        Traffic.Mix mix = (fills ? Traffic.Mix.USUAL : Traffic.Mix.USUAL.ordersAndCancels()).withWorking(working);
        Traffic traffic =
                new Traffic(traded, mix, 1, Long.toString(System.currentTimeMillis(), Character.MAX_RADIX) + "-");
        try (AsyncGateClient client = AsyncGateClient.connect(connection.options())) {
            Load load = new Load(client, traffic);
            load.openLoop(rate, WARM_UP_SECONDS);
            Results results = new Results();
            results.putLatencies("order", load.openLoop(rate, seconds));
            load.cancelAll();
            results.put("rejected_percent", 100.0 * (double) load.rejected() / (double) load.orders());
            results.forEach((name, figure) -> System.out.printf("%-18s %10s%n", name, figure));
        }
    }
}
