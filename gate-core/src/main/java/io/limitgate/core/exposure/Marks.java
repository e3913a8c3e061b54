package io.limitgate.core.exposure;

import io.limitgate.core.totals.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The limits that a kind of fill pushes whatever its size, as bits to set with one visit to each row. */
record Marks(List<Marks.Word> words) {
    record Word(int place, int column, long bits) {}

    /** Null if any of the checks needs the fill's size or the totals. */
    static @Nullable Marks of(Check[] pushes) {
        if (!Arrays.stream(pushes).allMatch(Check::pushesAtAnySizeOrNone)) {
            return null;
        }
        Amounts any = new Amounts();
        any.units = 1;
        any.value = 1;
        any.paid = 1;
        any.notional = 1;
        List<Word> words = new ArrayList<>();
        for (Check check : pushes) {
            if (check.limit.pushedBy(check.top.of(any), check.bottom.of(any))) {
                add(words, new Word(check.place().pack(), check.limit.pushedColumn, check.limit.pushedBit));
            }
        }
        return new Marks(words);
    }

    private static void add(List<Word> words, Word word) {
        for (int i = 0; i < words.size(); i++) {
            Word known = words.get(i);
            if (known.column == word.column && known.place == word.place) {
                words.set(i, new Word(word.place, word.column, known.bits | word.bits));
                return;
            }
        }
        words.add(word);
    }

    /** For a fill that is worth something, in a security that is no derivative. */
    void set(Rows rows, int fund, int security) {
        for (int i = 0; i < words.size(); i++) {
            Word word = words.get(i);
            int row = rows.findOrAdd(fund, security, word.place);
            rows.cells()[row + word.column] |= word.bits;
        }
    }
}
