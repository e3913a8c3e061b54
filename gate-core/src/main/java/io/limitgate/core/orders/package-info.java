/** Deciding orders, and their life until they end. */
@NullMarked
package io.limitgate.core.orders;

import org.jspecify.annotations.NullMarked;
