/** The kill switch and exemptions. */
@NullMarked
package io.limitgate.core.controls;

import org.jspecify.annotations.NullMarked;
