package io.limitgate.core.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Spells enum constants as files and events do: {@code OPEN_END} is {@code open_end}. */
public final class Names {
    private Names() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static <E extends Enum<E>> @Nullable E find(Class<E> type, String name) {
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(name)) {
                return constant;
            }
        }
        return null;
    }

    public static <E extends Enum<E>> List<String> all(Class<E> type) {
        return Arrays.stream(type.getEnumConstants()).map(Names::of).toList();
    }

    /** The parts of a list that is separated by semicolons. */
    public static List<String> split(String list) {
        if (list.indexOf(';') < 0) {
            return list.isEmpty() ? List.of() : List.of(list);
        }
        return Arrays.stream(list.split(";", -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** A user's text, made safe to stand in a message of one line. */
    public static String quote(Object text) {
        String string = text.toString();
        String shown = string.length() > 80 ? string.substring(0, 80) + "..." : string;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?") + "'";
    }
}
