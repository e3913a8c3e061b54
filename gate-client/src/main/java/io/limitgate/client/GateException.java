package io.limitgate.client;

/** The gate cannot be reached, or has refused the connection. Unanswered requests may or may not have been applied. */
public final class GateException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public GateException(String message) {
        super(message);
    }
}
