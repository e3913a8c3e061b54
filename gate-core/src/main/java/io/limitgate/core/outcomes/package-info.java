/** What deciding a command gives, and all that applying it needs beside the command. */
@NullMarked
package io.limitgate.core.outcomes;

import org.jspecify.annotations.NullMarked;
