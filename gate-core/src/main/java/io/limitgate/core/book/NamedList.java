package io.limitgate.core.book;

import io.limitgate.core.input.Code;
import io.limitgate.core.input.CodeIndex;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The members of one list as one fund sees it, each with its agreed way to settle, if any. */
public final class NamedList {
    public static final NamedList EMPTY = new NamedList(Map.of(), Map.of(), false);

    private final Map<String, Set<String>> members;
    private final CodeIndex<List<Code>> settlements;

    private final Map<String, Long> weights;
    private final boolean hasRows;

    NamedList(Map<String, Set<String>> members, Map<String, Long> weights, boolean hasRows) {
        this.weights = weights;
        this.members = members;
        this.hasRows = hasRows;
        Map<String, List<Code>> coded = new HashMap<>();
        members.forEach(
                (member, ways) -> coded.put(member, ways.stream().map(Code::of).toList()));
        settlements = new CodeIndex<>(coded);
    }

    /** Whether the fund has no such list. One whose rows are all out of date still binds, and has no members. */
    public boolean isEmpty() {
        return !hasRows;
    }

    public Set<String> members() {
        return members.keySet();
    }

    public boolean hasAny(List<String> candidates) {
        for (int i = 0; i < candidates.size(); i++) {
            if (members.containsKey(candidates.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** Returns a member's weight in parts of {@link Cell#WHOLE_SHARE}, or zero if it has none. */
    public long weight(String member) {
        Long weight = weights.get(member);
        return weight == null ? 0 : weight;
    }

    public boolean has(Code member) {
        return settlements.get(member) != null;
    }

    /** Whether this is a member, settling in a way agreed with it or with none agreed. */
    public boolean agrees(Code member, Code settlement) {
        List<Code> ways = settlements.get(member);
        if (ways == null) {
            return false;
        }
        for (int i = 0; i < ways.size(); i++) {
            if (ways.get(i).matches(settlement)) {
                return true;
            }
        }
        return ways.isEmpty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NamedList list && hasRows == list.hasRows && members.equals(list.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }
}
