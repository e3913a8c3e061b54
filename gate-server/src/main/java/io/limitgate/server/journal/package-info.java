/** The data folder: the journal, its snapshots and its seals. */
@NullMarked
package io.limitgate.server.journal;

import org.jspecify.annotations.NullMarked;
