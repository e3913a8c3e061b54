/** The engine behind the wire schema: a deterministic function from request bytes to answer bytes. */
@NullMarked
package io.limitgate.server.machine;

import org.jspecify.annotations.NullMarked;
