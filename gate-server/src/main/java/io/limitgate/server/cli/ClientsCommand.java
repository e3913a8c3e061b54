package io.limitgate.server.cli;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.access.ClientsFile;
import io.limitgate.server.access.Credentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "clients",
        header = "Keep the file of clients that may log on.",
        synopsisSubcommandLabel = "COMMAND",
        description = "A running gate notices changes within seconds, and drops a client whose entry has changed.",
        subcommands = {ClientsCommand.Add.class, ClientsCommand.Remove.class, ClientsCommand.Show.class})
final class ClientsCommand {
    private abstract static class OnFile extends GateCommand {
        @Option(
                names = "--file",
                required = true,
                paramLabel = "FILE",
                description = "The file that 'gate serve --clients' reads.")
        Path file = Path.of("");
    }

    @Command(
            name = "add",
            header = "Add a client, or give one a new secret and rights.",
            description = "Prints the secret, which is not kept and cannot be shown again.",
            footer = "%nExample:%n  gate clients add oms --role trader --fund A,B --file clients.yaml > oms.secret")
    static final class Add extends OnFile {
        @Parameters(paramLabel = "NAME", description = "Up to 32 letters, digits and . _ @ -")
        private String name = "";

        @Option(
                names = "--role",
                required = true,
                split = ",",
                paramLabel = "ROLE",
                description = "trader, market_data, approver, operator, treasury or auditor.")
        private List<Role> roles = new ArrayList<>();

        @Option(
                names = "--fund",
                split = ",",
                paramLabel = "FUND",
                description = "The funds that it may act for and see; '*' for all.")
        private List<String> funds = new ArrayList<>();

        @Option(
                names = "--sees",
                split = ",",
                paramLabel = "FUND",
                description = "More funds that it may only see; '*' for all.")
        private List<String> sees = new ArrayList<>();

        @Override
        public Integer call() throws IOException {
            if (funds.isEmpty() && sees.isEmpty() && !roles.equals(List.of(Role.MARKET_DATA))) {
                throw misuse("name the client's funds with --fund or --sees; '*' stands for all");
            }
            if (Stream.concat(funds.stream(), sees.stream()).anyMatch(fund -> fund.isEmpty() || fund.contains(";"))) {
                throw misuse("separate funds with commas");
            }
            Map<String, Credentials.Client> clients = Files.exists(file) ? ClientsFile.read(file) : new TreeMap<>();
            String secret = Credentials.newSecret();
            clients.put(
                    Credentials.checkName(name),
                    new Credentials.Client(Credentials.hash(secret), new Caller(name, true, roles, funds, sees)));
            ClientsFile.write(file, clients);
            out().println(secret);
            return 0;
        }
    }

    @Command(name = "remove", header = "Remove a client.")
    static final class Remove extends OnFile {
        @Parameters(paramLabel = "NAME", description = "The client's name.")
        private String name = "";

        @Override
        public Integer call() throws IOException {
            Map<String, Credentials.Client> clients = ClientsFile.read(file);
            if (clients.remove(name) == null) {
                throw new Refusal(file + " has no client " + Names.quote(name));
            }
            ClientsFile.write(file, clients);
            return 0;
        }
    }

    @Command(name = "list", header = "List the clients and their rights.")
    static final class Show extends OnFile {
        @Override
        public Integer call() {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("CLIENT", "ROLES", "ACTS FOR", "ALSO SEES")));
            ClientsFile.read(file)
                    .forEach((name, client) -> rows.add(List.of(
                            name,
                            client.caller().roles().stream().map(Names::of).collect(Collectors.joining(", ")),
                            String.join(", ", client.caller().actsFor()),
                            String.join(", ", client.caller().sees()))));
            Terminal.table(out(), "", rows);
            return 0;
        }
    }
}
