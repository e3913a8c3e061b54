/** The exchange-core peer. */
@NullMarked
package io.limitgate.peers;

import org.jspecify.annotations.NullMarked;
