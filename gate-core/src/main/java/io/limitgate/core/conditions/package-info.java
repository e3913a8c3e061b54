/** Tests on securities, funds and orders, from which rules build their sets. */
@NullMarked
package io.limitgate.core.conditions;

import org.jspecify.annotations.NullMarked;
