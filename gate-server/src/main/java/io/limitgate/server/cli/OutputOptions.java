package io.limitgate.server.cli;

import static java.util.Objects.requireNonNull;

import io.limitgate.server.language.Language;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Whether output is for a program or a person. */
final class OutputOptions {
    @Option(names = "--json", description = "Print JSON, one line for each answer.")
    boolean json;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    Language language() {
        return ((GateCommand) requireNonNull(command).userObject()).language();
    }

    boolean chinese() {
        return language() == Language.ZH;
    }
}
