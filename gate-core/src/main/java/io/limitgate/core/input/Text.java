package io.limitgate.core.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** A string with its UTF-8 bytes at hand, so that an answer can carry it without allocating. */
public final class Text {
    public static final Text EMPTY = new Text("");

    private final String string;
    private final byte[] bytes;

    /** It tells most texts apart with no look at their strings. */
    private final int hash;

    public Text(String string) {
        this.string = string;
        this.bytes = string.getBytes(UTF_8);
        this.hash = string.hashCode();
    }

    /** The text's own array, which callers only read. */
    public byte[] bytes() {
        return bytes;
    }

    public boolean isEmpty() {
        return bytes.length == 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Text text && hash == text.hash && string.equals(text.string));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return string;
    }
}
