/** Says the gate's messages in Chinese. */
@NullMarked
package io.limitgate.server.language;

import org.jspecify.annotations.NullMarked;
