package io.limitgate.server.machine;

import io.limitgate.core.answers.Findings;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.state.Changes;

/**
 * Lays out the outcome in a record of format 3. It is empty if the request changed nothing. Numbers are little-endian,
 * but for the last two parts, which are in the form of a snapshot.
 *
 * <pre>
 * int32    bits 8-31 the count of words | bits 0-7 the flags
 * int64[]  the words of {@link Outcome#pack}
 *
 * with SUPPLEMENT, what the day's records keep of the answer and the client may not have been told:
 * int64    the quantity that would fit, in hundredths
 *          for each finding of the answer: uint8 1 if it is across funds, else 0; and if it is:
 *          int64 top, int64 bottom, int32 the group's length in bytes, the group in UTF-8
 *
 * with ALL_FINDINGS, in the place of that for an answer that was cut short: the quantity, then {@link Findings#write}
 * with CHANGES: {@link Changes#write}
 * </pre>
 */
final class OutcomeDescriptor {
    static final int SUPPLEMENT_FLAG = 1;
    static final int ALL_FINDINGS_FLAG = 2;
    static final int CHANGES_FLAG = 4;
    static final int WORD_COUNT_SHIFT = 8;
    static final int WORDS_OFFSET = Integer.BYTES;

    /** These count from the start of a finding's supplement. */
    static final int ACROSS_FUNDS_OFFSET = 0;

    static final int PLAIN_FINDING_BYTES = 1;
    static final int TOP_OFFSET = 1;
    static final int BOTTOM_OFFSET = 9;
    static final int GROUP_LENGTH_OFFSET = 17;
    static final int GROUP_OFFSET = 21;

    private OutcomeDescriptor() {}
}
