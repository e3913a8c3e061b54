/** What a load would undo or end without saying so: the fills of the day, the holdings that the gate had, and lists. */
@NullMarked
package io.limitgate.core.loads;

import org.jspecify.annotations.NullMarked;
