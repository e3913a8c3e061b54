package io.limitgate.core.book;

import io.limitgate.core.input.Code;
import io.limitgate.core.input.CodeIndex;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Spellings;
import io.limitgate.core.input.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The securities of a book. Each keeps its index for as long as any order can refer to it. */
public final class Securities {
    private final Security[] byIndex;
    private final List<Security> all;
    private final CodeIndex<?> index;
    private final Spellings spellings;

    /** Hong Kong's codes have five digits, so six must not find one that has lost a zero. */
    private final Spellings outsideHongKong;

    Securities(List<Security> securities) {
        byIndex = securities.toArray(Security[]::new);
        all = Collections.unmodifiableList(Arrays.asList(byIndex));
        index = CodeIndex.of(all, Security::code);
        spellings = new Spellings(all.size(), position -> spellingsOf(all.get(position)));
        outsideHongKong = all.stream().noneMatch(Securities::isOfHongKong)
                ? spellings
                : new Spellings(
                        all.size(),
                        position -> isOfHongKong(all.get(position)) ? List.of() : spellingsOf(all.get(position)));
    }

    private static boolean isOfHongKong(Security security) {
        return security.market() == Market.HK_CONNECT
                || security.code().toString().toUpperCase(Locale.ROOT).endsWith(".HK");
    }

    /** A listed security answers to its number with or without its exchange. */
    private static List<String> spellingsOf(Security security) {
        String code = security.code().toString();
        int dot = code.indexOf('.');
        String number = dot < 0 ? code : code.substring(0, dot);
        if (number.isEmpty() || !number.chars().allMatch(Character::isDigit)) {
            return List.of(code);
        }
        return List.of(code, dot < 0 ? number + security.market().suffix() : number);
    }

    public List<Security> all() {
        return all;
    }

    public Security get(int position) {
        return byIndex[position];
    }

    public @Nullable Security find(Code code) {
        int position = indexOf(code);
        return position < 0 ? null : byIndex[position];
    }

    /** By its code or another spelling of it; otherwise {@link Spellings#UNKNOWN} or {@link Spellings#AMBIGUOUS}. */
    public int indexOf(Code code) {
        int position = index.find(code);
        return position >= 0 ? position : (Spellings.isMainlandNumber(code) ? outsideHongKong : spellings).find(code);
    }

    /** Completes a sentence about a code that names no security. */
    public String whyNotFound(Code code) {
        return indexOf(code) == Spellings.AMBIGUOUS
                ? "could be more than one security; give its exchange"
                : "is not in the securities table";
    }

    public Security require(Code code) {
        Security security = find(code);
        if (security == null) {
            throw new Refusal("security " + Names.quote(code) + " " + whyNotFound(code));
        }
        return security;
    }

    /** Returns a security as it would be with some columns changed, and refuses if that leaves any of these faults. */
    public static Security changed(Security security, Map<String, String> changes, Reference reference, Faults faults) {
        Map<String, String> cells = security.row();
        cells.putAll(changes);
        cells.put("security", security.code().toString());
        Fields row = Fields.of(cells, faults);
        Security changed = new Security(security.index(), row, reference, new Cells());
        changed.checkReplaces(security, row);
        row.refuseIfFaulty();
        return changed;
    }

    /** For the ledger alone, which moves the totals with it. */
    public void replace(Security security) {
        byIndex[security.index()] = security;
    }

    /** The index of codes, for loading it ahead. Its entries are numbered as the securities are. */
    public CodeIndex<?> codes() {
        return index;
    }

    Table table() {
        return Table.ofMaps(
                "securities", List.of(), all.stream().map(Security::row).toList());
    }

    /** Loads the first so many. The caller must use the result. */
    public long touch(int[] indexes, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += byIndex[indexes[i]].touch();
        }
        return sum;
    }
}
