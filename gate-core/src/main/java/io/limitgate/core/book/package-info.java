/** Funds, securities and what is held. */
@NullMarked
package io.limitgate.core.book;

import org.jspecify.annotations.NullMarked;
