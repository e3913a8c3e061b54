/** The engine's whole state, and the applying of outcomes to it. Nothing here refuses, or asks a rule. */
@NullMarked
package io.limitgate.core.state;

import org.jspecify.annotations.NullMarked;
