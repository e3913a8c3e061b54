/** The TCP gateway. */
@NullMarked
package io.limitgate.server.tcp;

import org.jspecify.annotations.NullMarked;
