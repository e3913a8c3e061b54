package io.limitgate.core.answers;

/** Which side of its figure a limit allows. Only {@code BELOW} and {@code ABOVE} forbid reaching it. */
public enum Direction {
    MAX,
    BELOW,
    MIN,
    ABOVE;

    public boolean isFloor() {
        return this == MIN || this == ABOVE;
    }

    public boolean isStrict() {
        return this == BELOW || this == ABOVE;
    }

    public String inWords() {
        return switch (this) {
            case MAX -> "at most";
            case BELOW -> "below";
            case MIN -> "at least";
            case ABOVE -> "above";
        };
    }
}
