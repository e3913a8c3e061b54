/** Holds each fund's dated obligations, and the claims by which payments settle them. */
@NullMarked
package io.limitgate.core.cash;

import org.jspecify.annotations.NullMarked;
