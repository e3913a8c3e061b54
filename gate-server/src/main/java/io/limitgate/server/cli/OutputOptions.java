package io.limitgate.server.cli;

import picocli.CommandLine.Option;

/** Whether output is for a program or a person. */
final class OutputOptions {
    @Option(names = "--json", description = "Print JSON, one line for each answer.")
    boolean json;

    @Option(
            names = "--lang",
            paramLabel = "en|zh",
            description = "The language of titles and reasons for people. Default: en.")
    Language language = Language.EN;

    enum Language {
        EN,
        ZH
    }

    boolean chinese() {
        return language == Language.ZH;
    }
}
