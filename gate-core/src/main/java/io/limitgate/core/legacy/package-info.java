/**
 * Derives outcomes for records of journal formats 1 and 2, which hold only a request and its answer.
 *
 * <p>The pricing and payment logic here repeats that of the releases which wrote those formats, on purpose: the live code
 * may change, and this must not. It follows each recorded verdict, and checks nothing. For reading rows, for
 * accruing at a close and for testing limits it calls the live classes, which still do as those releases
 * did. Copy such a class here before changing what it does; the recorded data folders in the tests fail otherwise.
 */
@NullMarked
package io.limitgate.core.legacy;

import org.jspecify.annotations.NullMarked;
