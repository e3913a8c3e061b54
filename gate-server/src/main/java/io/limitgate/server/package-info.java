/** Assembles a running gate from its parts. */
@NullMarked
package io.limitgate.server;

import org.jspecify.annotations.NullMarked;
