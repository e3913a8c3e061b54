/** The rule language and its compiler. */
@NullMarked
package io.limitgate.core.rules;

import org.jspecify.annotations.NullMarked;
