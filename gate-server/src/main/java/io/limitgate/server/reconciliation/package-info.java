/** Compares the gate's holdings and cash with a custodian's. */
@NullMarked
package io.limitgate.server.reconciliation;

import org.jspecify.annotations.NullMarked;
