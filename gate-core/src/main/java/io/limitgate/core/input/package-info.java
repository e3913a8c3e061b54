/** What the engine is given, in a form that is independent of any file format. */
@NullMarked
package io.limitgate.core.input;

import org.jspecify.annotations.NullMarked;
