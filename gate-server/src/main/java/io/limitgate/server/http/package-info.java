/** The gate over HTTP: events and queries as JSON, health, metrics, and the console's files. */
@NullMarked
package io.limitgate.server.http;

import org.jspecify.annotations.NullMarked;
