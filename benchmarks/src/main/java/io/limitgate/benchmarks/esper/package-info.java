/** The same limits on Esper, as a peer for the benchmarks. */
@NullMarked
package io.limitgate.benchmarks.esper;

import org.jspecify.annotations.NullMarked;
