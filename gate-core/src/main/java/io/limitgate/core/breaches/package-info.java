/** The day's close and the register of breaches. */
@NullMarked
package io.limitgate.core.breaches;

import org.jspecify.annotations.NullMarked;
