/** Cash that is agreed and has not yet changed hands, and the ladder of when it will. */
@NullMarked
package io.limitgate.core.settlement;

import org.jspecify.annotations.NullMarked;
