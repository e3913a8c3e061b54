package io.limitgate.server.cli;

import io.limitgate.client.AsyncGateClient;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.events.EventSource;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "send",
        header = "Send a file of events to a running gate.",
        description =
                "Prints one answer for each event, in order. A rejection or a bad event is an answer like any other, and does not change the exit status.",
        footer = "%nExample:%n  echo '{\"type\":\"close_day\"}' | gate send --port 7300 -")
final class SendCommand extends GateCommand {
    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private EventsArgument events = new EventsArgument();

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (EventSource source = events.open(this::warn);
                AsyncGateClient client = AsyncGateClient.connect(connection.options())) {
            new Sender(client, new AnswerPrinter(out(), output, "LINE"), new EventRequests(events.folder(), this::warn))
                    .sendAll(source);
        }
        return 0;
    }
}
