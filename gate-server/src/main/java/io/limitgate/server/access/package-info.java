/** Credentials and TLS. */
@NullMarked
package io.limitgate.server.access;

import org.jspecify.annotations.NullMarked;
