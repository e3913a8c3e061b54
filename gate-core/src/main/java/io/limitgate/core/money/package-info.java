/** Exact fixed-point arithmetic. */
@NullMarked
package io.limitgate.core.money;

import org.jspecify.annotations.NullMarked;
