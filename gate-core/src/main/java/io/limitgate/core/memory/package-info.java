/** Flat tables, the spare memory that they grow into, and loading them ahead. */
@NullMarked
package io.limitgate.core.memory;

import org.jspecify.annotations.NullMarked;
