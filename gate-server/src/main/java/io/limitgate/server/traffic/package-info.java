/** Made-up trading on any book, for warming a gate up, showing it and measuring it. */
@NullMarked
package io.limitgate.server.traffic;

import org.jspecify.annotations.NullMarked;
