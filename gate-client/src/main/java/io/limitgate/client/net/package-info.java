/** Framing and TLS over a non-blocking socket, for both ends of a connection. */
@NullMarked
package io.limitgate.client.net;

import org.jspecify.annotations.NullMarked;
