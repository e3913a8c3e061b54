/** The commands of the order path, as reusable mutable carriers. */
@NullMarked
package io.limitgate.core.requests;

import org.jspecify.annotations.NullMarked;
