/** Turns custodians' valuation sheets (估值表) into a book. */
@NullMarked
package io.limitgate.server.valuation;

import org.jspecify.annotations.NullMarked;
