/** Everything that reads the journal: recovery, the mirror, replay and verification. */
@NullMarked
package io.limitgate.server.history;

import org.jspecify.annotations.NullMarked;
