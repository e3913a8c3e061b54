/**
 * Drafts a rule pack from the text of an agreement.
 *
 * <p>{@code DocumentText} gives a file's lines, {@code Paragraphs} joins them, and {@code Outline} finds the items of
 * the scope and the limits. {@code Lexicon} turns a sentence into tokens by the {@code Phrases}, and {@code ItemParser}
 * reads them. {@code PackDrafter} settles what items say of one another, and {@code PackWriter} writes the pack.
 */
@NullMarked
package io.limitgate.server.drafting;

import org.jspecify.annotations.NullMarked;
