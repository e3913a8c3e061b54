/** Says what is wrong with a running gate before it stops an order: in the log, in health checks and in metrics. */
@NullMarked
package io.limitgate.server.health;

import org.jspecify.annotations.NullMarked;
