/** Joins payments, settlement and accounting to the engine, beside the order path. */
@NullMarked
package io.limitgate.core.backoffice;

import org.jspecify.annotations.NullMarked;
