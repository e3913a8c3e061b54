/** Holds dealings, what holdings will pay, and the ladder of when cash will change hands. */
@NullMarked
package io.limitgate.core.settlement;

import org.jspecify.annotations.NullMarked;
