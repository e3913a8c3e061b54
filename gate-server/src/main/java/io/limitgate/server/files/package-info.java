/** Reads books, packs and settings from files. */
@NullMarked
package io.limitgate.server.files;

import org.jspecify.annotations.NullMarked;
