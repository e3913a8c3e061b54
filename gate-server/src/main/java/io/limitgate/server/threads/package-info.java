/** The assertion of threading contracts. It uses no other package, so that all can use it. */
@NullMarked
package io.limitgate.server.threads;

import org.jspecify.annotations.NullMarked;
