/** Share classes, unit NAV and fees: enough accounting to check the manager's figures. */
@NullMarked
package io.limitgate.core.accounting;

import org.jspecify.annotations.NullMarked;
