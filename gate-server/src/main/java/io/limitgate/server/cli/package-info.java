/** The command line. */
@NullMarked
package io.limitgate.server.cli;

import org.jspecify.annotations.NullMarked;
