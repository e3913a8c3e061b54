/** Compiles the text of rule packs into rules. */
@NullMarked
package io.limitgate.core.packs;

import org.jspecify.annotations.NullMarked;
