/** What the engine says back. */
@NullMarked
package io.limitgate.core.answers;

import org.jspecify.annotations.NullMarked;
