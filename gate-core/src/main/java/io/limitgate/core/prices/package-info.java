/** Ticks and exchange rates: whether each is trusted, and when a security last had a price. */
@NullMarked
package io.limitgate.core.prices;

import org.jspecify.annotations.NullMarked;
