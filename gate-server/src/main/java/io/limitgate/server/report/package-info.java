/** The day's supervision report, from the journal. */
@NullMarked
package io.limitgate.server.report;

import org.jspecify.annotations.NullMarked;
