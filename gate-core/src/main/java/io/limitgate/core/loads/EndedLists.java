package io.limitgate.core.loads;

import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Lists;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Text;
import io.limitgate.core.rules.BuiltIn;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of each list that a load leaves without any row, as the rules that read it then stop less. */
public final class EndedLists {
    private static final int MOST_FUNDS_NAMED = 8;

    private EndedLists() {}

    public static void warn(Book before, Book after, Answer answer) {
        Set<List<String>> remaining = keysOf(after).collect(Collectors.toSet());
        Map<String, Set<String>> fundsByList = new TreeMap<>();
        keysOf(before)
                .filter(key ->
                        !remaining.contains(key) && (key.get(0).isEmpty() || after.fund(Code.of(key.get(0))) != null))
                .forEach(key -> fundsByList
                        .computeIfAbsent(key.get(1), list -> new TreeSet<>())
                        .add(key.get(0)));
        fundsByList.forEach((list, funds) -> {
            String named = funds.stream().limit(MOST_FUNDS_NAMED).collect(Collectors.joining(", "))
                    + (funds.size() > MOST_FUNDS_NAMED ? ", …" : "");
            boolean ofAll = funds.contains("");
            answer.add(
                    BuiltIn.alert(
                            "the load has ended this list of " + (ofAll ? "all funds" : named)
                                    + "; load with merge to keep the lists that a table does not name",
                            "本次加载结束了" + (ofAll ? "全部基金" : " " + named + " ") + "的该名单；如需保留未提及的名单，请使用 merge"),
                    Severity.WARN,
                    new Text(list));
        });
    }

    private static Stream<List<String>> keysOf(Book book) {
        return book.table("lists").asMaps().stream().map(Lists::keyOf);
    }
}
