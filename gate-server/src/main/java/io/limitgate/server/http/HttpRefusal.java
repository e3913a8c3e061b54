package io.limitgate.server.http;

/** A request that gets an error status. */
final class HttpRefusal extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final int status;

    HttpRefusal(int status, String cause) {
        super(cause, null, false, false);
        this.status = status;
    }

    int status() {
        return status;
    }
}
