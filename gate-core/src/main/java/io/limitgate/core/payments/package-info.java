/** Payment instructions: their checks, their wait for cash, and their booking. */
@NullMarked
package io.limitgate.core.payments;

import org.jspecify.annotations.NullMarked;
