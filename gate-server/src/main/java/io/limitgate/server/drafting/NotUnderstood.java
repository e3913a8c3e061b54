package io.limitgate.server.drafting;

/** Ends the reading of an item, which is then left to a person. The message says why. */
final class NotUnderstood extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MOST_WORDS = 24;

    NotUnderstood(String reason) {
        super(reason, null, false, false);
    }

    static NotUnderstood at(String words) {
        return new NotUnderstood("these words were not understood: " + Texts.cut(words, MOST_WORDS));
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
