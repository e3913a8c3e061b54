/** Measures the gate, and its peers beside it. {@link io.limitgate.benchmarks.Suite} runs it all. */
@NullMarked
package io.limitgate.benchmarks;

import org.jspecify.annotations.NullMarked;
