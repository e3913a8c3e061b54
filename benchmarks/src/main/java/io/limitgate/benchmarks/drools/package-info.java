/** The Drools peer. Its facts are public beans, as its rules need. */
@NullMarked
package io.limitgate.benchmarks.drools;

import org.jspecify.annotations.NullMarked;
