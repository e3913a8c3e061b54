/**
 * The table of running totals, and the way from a fund and a security to their rows in it. This is the lowest of the
 * layers that {@code io.limitgate.core.exposure} describes, and it knows nothing of the others.
 */
@NullMarked
package io.limitgate.core.totals;

import org.jspecify.annotations.NullMarked;
