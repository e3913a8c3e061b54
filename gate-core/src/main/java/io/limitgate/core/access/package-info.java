/** Who is calling, and what they may do. */
@NullMarked
package io.limitgate.core.access;

import org.jspecify.annotations.NullMarked;
