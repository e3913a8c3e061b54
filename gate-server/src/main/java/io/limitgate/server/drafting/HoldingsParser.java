package io.limitgate.server.drafting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a list of sets, such as 现金、国债以及5个交易日内到期的其他金融工具. A condition holds until the next, or a comma. */
final class HoldingsParser {
    /** So many kinds in brackets are taken to spell a set out, and fewer to be examples. */
    private static final int KINDS_THAT_SPELL_OUT = 6;

    private final Tokens tokens;
    private final Phrases phrases;
    private final List<Holdings.Term> terms = new ArrayList<>();
    private final List<String> excepted = new ArrayList<>();
    private Map<String, String> filters = new LinkedHashMap<>();

    /** The grouping that the list asks for in passing, or empty. */
    String regrouped = "";

    HoldingsParser(Tokens tokens, Phrases phrases) {
        this.tokens = tokens;
        this.phrases = phrases;
    }

    static boolean startsAt(Tokens tokens) {
        return tokens.at(Role.COUNTED) || tokens.at(Role.FILTER) || startsDate(tokens);
    }

    private static boolean startsDate(Tokens tokens) {
        return tokens.at(Role.DATE) || tokens.at(Role.PERIOD, Role.WITHIN);
    }

    /** Reads the conditions that stand before a grouping, and so before the whole list. */
    void readFilters() {
        while (tokens.at(Role.FILTER) || startsDate(tokens)) {
            if (tokens.at(Role.FILTER)) {
                String name = tokens.take(Role.FILTER);
                filters.put(name, name);
            } else {
                readDate();
            }
        }
    }

    Holdings read() {
        do {
            regrouped = tokens.at(Role.REGROUP) ? tokens.take(Role.REGROUP) : regrouped;
            readTerm();
            if (tokens.skip(Role.OPEN, Role.INCLUDING)) {
                do {
                    readTerm();
                } while (tokens.skip(Role.AND));
                tokens.take(Role.CLOSE);
            } else if (tokens.skip(Role.OPEN, Role.EXCLUDING)) {
                // In a longer list the brackets would speak of one set alone.
                tokens.require(terms.size() == 1);
                excepted.addAll(names());
                tokens.take(Role.CLOSE);
                break;
            }
        } while (tokens.skip(Role.AND));
        List<Holdings.Term> distinct = terms.stream()
                .distinct()
                .filter(term -> terms.stream()
                        .noneMatch(other ->
                                other.filters().equals(term.filters()) && phrases.takesIn(other.name(), term.name())))
                .toList();
        distinct.forEach(term -> requireWhole(term.name()));
        return new Holdings(distinct, List.copyOf(excepted));
    }

    /** Reads a list that has no conditions. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        do {
            names.add(requireWhole(tokens.take(Role.COUNTED)));
        } while (tokens.skip(Role.AND));
        return names;
    }

    /** Reads the rest of a sentence of the scope, where all that is named is allowed, however it is nested. */
    List<Holdings.Term> readScope() {
        Deque<Integer> brackets = new ArrayDeque<>();
        while (!tokens.atEnd()) {
            if (startsAt(tokens)) {
                readTerm();
            } else if (tokens.skip(Role.COMMA)) {
                filters = new LinkedHashMap<>();
            } else if (tokens.skip(Role.OPEN)) {
                brackets.push(terms.size());
            } else if (!brackets.isEmpty() && tokens.skip(Role.CLOSE)) {
                int first = brackets.pop();
                if (first > 0
                        && terms.size() - first >= KINDS_THAT_SPELL_OUT
                        && phrases.includes.containsKey(terms.get(first - 1).name())) {
                    terms.remove(first - 1);
                }
            } else {
                tokens.require(tokens.skip(Role.AND)
                        || tokens.skip(Role.INCLUDING)
                        || tokens.skip(Role.KIND)
                        || tokens.skip(Role.COLON));
            }
        }
        return terms;
    }

    private String requireWhole(String name) {
        if (phrases.parts.containsKey(name)) {
            throw new NotUnderstood("a book cannot tell " + name + " from the rest of " + phrases.parts.get(name));
        }
        return name;
    }

    private void readTerm() {
        if (!terms.isEmpty() && !tokens.at(Role.COUNTED)) {
            filters = new LinkedHashMap<>();
        }
        readFilters();
        terms.add(new Holdings.Term(tokens.take(Role.COUNTED), new LinkedHashMap<>(filters)));
    }

    private void readDate() {
        String date = tokens.at(Role.DATE) ? tokens.take(Role.DATE) : "maturity";
        String bound = tokens.takeIf(Role.BOUND);
        boolean isBeyond = bound.isEmpty() && tokens.skip(Role.BEYOND);
        String period = tokens.take(Role.PERIOD);
        if (bound.isEmpty() && !isBeyond) {
            bound = tokens.skip(Role.WITHIN) ? "max" : "min";
            tokens.require(bound.equals("max") || tokens.skip(Role.OR_MORE));
        }
        if (!isBeyond && tokens.skip(Role.OPEN, Role.INCLUDING)) {
            tokens.require(!tokens.at(Role.PERIOD) || tokens.take(Role.PERIOD).equals(period));
            tokens.take(Role.CLOSE);
        }
        tokens.skip(Role.DUE);
        String test = (isBeyond || bound.equals("max") ? "within: " : "at_least: ") + period;
        String condition = "{ maturity: { " + test + " } }";
        if (date.equals("term")) {
            // A floater's term runs to its next reset, if that is yet to come.
            tokens.require(!bound.equals("min"));
            condition = "[{ next_reset: { at_least: 0 days, " + test + " } }, " + condition + "]";
        }
        tokens.require(filters.put(date, isBeyond ? "{ not: " + condition + " }" : condition) == null);
    }
}
