/** The engine: a deterministic function from state and command to answer. */
@NullMarked
package io.limitgate.core;

import org.jspecify.annotations.NullMarked;
