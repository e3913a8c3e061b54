package io.limitgate.server.machine;

/** The data folder cannot be used as it is. The message says where and why. */
public final class JournalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public JournalException(String message) {
        super(message);
    }

    public JournalException(String message, Throwable cause) {
        super(message + ": " + cause, cause);
    }
}
