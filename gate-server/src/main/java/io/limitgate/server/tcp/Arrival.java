package io.limitgate.server.tcp;

import io.limitgate.client.net.Link;
import io.limitgate.core.access.Caller;

/** A connection that has logged on, on its way from the acceptor to the gateway. */
record Arrival(Link link, Caller caller, long sessionId, long lastAnswered, long lastRecorded) {}
