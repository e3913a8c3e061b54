package io.limitgate.server.drafting;

/** A phrase or figure of a sentence, with its meaning and the words that it was read from. */
record Token(Role role, String meaning, String words) {}
