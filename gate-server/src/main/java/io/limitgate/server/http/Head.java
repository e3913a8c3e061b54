package io.limitgate.server.http;

import static java.util.Objects.requireNonNullElse;

import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.server.Request;

/** What a request says before its body. The path is decoded, and the query is not. */
record Head(String method, String path, String query, HttpFields headers) {
    static Head of(Request request) {
        return new Head(
                request.getMethod(),
                requireNonNullElse(request.getHttpURI().getDecodedPath(), ""),
                requireNonNullElse(request.getHttpURI().getQuery(), ""),
                request.getHeaders());
    }

    /** Returns an empty text for a header that is absent. */
    String header(String name) {
        return requireNonNullElse(headers.get(name), "");
    }
}
