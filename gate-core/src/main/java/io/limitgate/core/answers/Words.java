package io.limitgate.core.answers;

import io.limitgate.core.input.Text;

/** Something said in English and in Chinese. */
public record Words(Text en, Text zh) {
    public static final Words NONE = new Words(Text.EMPTY, Text.EMPTY);

    public static Words of(String en, String zh) {
        return new Words(new Text(en), new Text(zh));
    }
}
