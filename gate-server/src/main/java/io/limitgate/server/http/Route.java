package io.limitgate.server.http;

import java.util.function.Function;
import java.util.function.Supplier;

/**
 * How to answer a request that was admitted.
 *
 * @param bodyBytes how much of the body the answer needs
 * @param waits whether the answer waits for the writer or the mirror
 */
record Route(int bodyBytes, boolean waits, Function<byte[], Response> answer) {
    static Route atOnce(Supplier<Response> answer) {
        return new Route(0, false, body -> answer.get());
    }
}
