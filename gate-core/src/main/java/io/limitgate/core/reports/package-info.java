/** Answers questions about the state, for callers who may see it. Nothing here changes anything. */
@NullMarked
package io.limitgate.core.reports;

import org.jspecify.annotations.NullMarked;
