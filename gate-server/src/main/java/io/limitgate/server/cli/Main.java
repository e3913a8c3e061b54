package io.limitgate.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.limitgate.client.GateException;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.history.Moment;
import io.limitgate.server.language.Language;
import io.limitgate.server.machine.JournalException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code gate} command. It exits with 0 when it has done its job, 1 when it could not, and 2 on a usage error. */
@Command(
        name = "gate",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        header = "Limit Gate stops a fund's order before it can breach a custody agreement.",
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            SendCommand.class,
            CheckCommand.class,
            LoadCommand.class,
            QueryCommand.class,
            ImportCommand.class,
            RulesCommand.class,
            ClientsCommand.class,
            ReplayCommand.class,
            ExplainCommand.class,
            StateCommand.class,
            VerifyCommand.class,
            SalvageCommand.class,
            ReportCommand.class,
            ReconcileCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        // Standard output is for answers alone, whatever a library may print.
        System.setOut(System.err);
        System.exit(run(out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), args));
    }

    public static int run(PrintWriter out, PrintWriter err, String... args) {
        int status = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Moment.class, Main::moment)
                .setParameterExceptionHandler(Main::onMisuse)
                .setExecutionExceptionHandler(Main::onFailure)
                .execute(args);
        if (out.checkError() && status == 0) {
            err.println("gate: could not write all of the output");
            return 1;
        }
        return status;
    }

    private static Moment moment(String text) {
        try {
            return Moment.parse(text);
        } catch (Refusal refusal) {
            throw new CommandLine.TypeConversionException(refusal.getMessage());
        }
    }

    private static int onMisuse(ParameterException misuse, String[] args) {
        CommandLine command = misuse.getCommandLine();
        PrintWriter err = command.getErr();
        if (!command.getSubcommands().isEmpty() && !(misuse instanceof CommandLine.UnmatchedArgumentException)) {
            command.usage(err);
        } else {
            err.println("gate: " + languageOf(command).say(String.valueOf(misuse.getMessage())));
            CommandLine.UnmatchedArgumentException.printSuggestions(misuse, err);
            err.println(languageOf(command)
                    .say("Try " + Names.quote(command.getCommandSpec().qualifiedName() + " --help") + "."));
        }
        return CommandLine.ExitCode.USAGE;
    }

    private static Language languageOf(CommandLine command) {
        return command.getCommand() instanceof GateCommand known
                ? known.language()
                : Language.ofLocale(System.getenv());
    }

    private static int onFailure(Exception failure, CommandLine command, CommandLine.ParseResult parsed)
            throws Exception {
        Throwable cause = failure instanceof UncheckedIOException ? requireNonNull(failure.getCause()) : failure;
        if (!(cause instanceof Refusal
                || cause instanceof JournalException
                || cause instanceof GateException
                || cause instanceof IOException)) {
            throw failure;
        }
        command.getOut().flush();
        // These name only the file, and leave the cause to their class.
        String message = cause instanceof FileSystemException
                ? cause.toString().replace("java.nio.file.", "")
                : String.valueOf(cause.getMessage());
        languageOf(command)
                .say(message)
                .lines()
                .forEach(line -> command.getErr().println("gate: " + Terminal.plain(line)));
        return 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Limit Gate "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
