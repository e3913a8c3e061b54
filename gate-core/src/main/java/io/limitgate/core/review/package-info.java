/** Finds the parts of a pack that may not mean what their author took them to mean. */
@NullMarked
package io.limitgate.core.review;

import org.jspecify.annotations.NullMarked;
