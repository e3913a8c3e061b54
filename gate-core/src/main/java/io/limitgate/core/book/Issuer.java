package io.limitgate.core.book;

/** A company, bank or counterparty that the book describes. */
public record Issuer(String code, Cell rating, Cell tags) {}
