/** The same machine as a replicated service on Aeron Cluster. */
@NullMarked
package io.limitgate.server.cluster;

import org.jspecify.annotations.NullMarked;
