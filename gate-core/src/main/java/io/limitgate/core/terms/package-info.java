/** What an agreement says of payments, settlement, fees and unit NAV, as its pack states it. */
@NullMarked
package io.limitgate.core.terms;

import org.jspecify.annotations.NullMarked;
