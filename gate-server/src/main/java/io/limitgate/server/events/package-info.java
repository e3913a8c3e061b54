/** Events and answers as JSON. */
@NullMarked
package io.limitgate.server.events;

import org.jspecify.annotations.NullMarked;
