/** The Java client: {@link io.limitgate.client.GateClient} blocks, and {@link io.limitgate.client.AsyncGateClient} does not. */
@NullMarked
package io.limitgate.client;

import org.jspecify.annotations.NullMarked;
