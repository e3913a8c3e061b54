/** Trading days and periods. */
@NullMarked
package io.limitgate.core.calendar;

import org.jspecify.annotations.NullMarked;
