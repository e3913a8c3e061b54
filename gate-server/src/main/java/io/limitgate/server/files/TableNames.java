package io.limitgate.server.files;

import java.util.Locale;

/** The table that a file's name stands for. */
final class TableNames {
    private TableNames() {}

    static String of(String stem) {
        return stem.toLowerCase(Locale.ROOT);
    }
}
