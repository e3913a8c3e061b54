/** Running totals, and the plans that tie each security to the few that it feeds. */
@NullMarked
package io.limitgate.core.exposure;

import org.jspecify.annotations.NullMarked;
