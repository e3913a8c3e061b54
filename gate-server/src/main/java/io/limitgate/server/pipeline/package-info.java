/** The ring that takes each request through the engine and the journal to its answer. */
@NullMarked
package io.limitgate.server.pipeline;

import org.jspecify.annotations.NullMarked;
