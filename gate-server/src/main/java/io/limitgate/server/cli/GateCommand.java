package io.limitgate.server.cli;

import static java.util.Objects.requireNonNull;

import io.limitgate.server.language.Language;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: somewhere to print, and a language to print in. */
abstract class GateCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--lang",
            paramLabel = "en|zh",
            order = Integer.MAX_VALUE,
            description = "The language of what is printed for people. Default: the locale's.")
    private Language language = Language.ofLocale(System.getenv());

    final Language language() {
        return language;
    }

    /** Prints a line of the result for a person. */
    final void say(String line) {
        out().println(Terminal.plain(language.say(line)));
    }

    /** Prints a line that is no part of the result. */
    final void tell(String line) {
        err().println(Terminal.plain(language.say(line)));
    }

    final void warn(String warning) {
        tell("Warning: " + warning);
    }

    final PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return requireNonNull(spec).commandLine().getErr();
    }

    final ParameterException misuse(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }

    /** Refuses a number outside a range. */
    final int within(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw misuse(option + " must be from " + least + " to " + most);
        }
        return value;
    }
}
