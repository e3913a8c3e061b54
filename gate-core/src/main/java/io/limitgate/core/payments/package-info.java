/** Payment instructions: their checks, what they settle, their wait, and their booking. */
@NullMarked
package io.limitgate.core.payments;

import org.jspecify.annotations.NullMarked;
