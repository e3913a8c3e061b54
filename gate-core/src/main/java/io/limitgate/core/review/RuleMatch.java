package io.limitgate.core.review;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Facet;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.OrderRule;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Scope;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How much of a book one rule reaches.
 *
 * @param securities how many it can count or test
 * @param funds how many it binds, which for a limit across funds includes those that do not name its pack
 */
public record RuleMatch(String pack, String rule, long securities, int funds) {
    /** Returns one for each rule of each pack that a fund names. */
    public static List<RuleMatch> of(Exposure exposure) {
        List<RuleMatch> matches = new ArrayList<>();
        packsInUse(exposure).forEach((name, funds) -> {
            Set<String> seen = new HashSet<>();
            requireNonNull(exposure.packs().compiled().get(name)).rules().stream()
                    .filter(rule -> seen.add(rule.id()))
                    .forEach(rule -> matches.add(of(exposure.book(), name, rule, bound(exposure.book(), rule, funds))));
        });
        return matches;
    }

    static Map<String, List<Fund>> packsInUse(Exposure exposure) {
        Map<String, List<Fund>> inUse = new TreeMap<>();
        for (Fund fund : exposure.book().funds()) {
            exposure.packs()
                    .of(fund)
                    .forEach(pack -> inUse.computeIfAbsent(pack.name(), name -> new ArrayList<>())
                            .add(fund));
        }
        return inUse;
    }

    private static List<Fund> bound(Book book, Rule rule, List<Fund> naming) {
        if (!(rule instanceof LimitRule limit)) {
            return naming;
        }
        Scope scope = limit.measure().scope();
        Set<String> holders = naming.stream().map(scope::holderOf).collect(Collectors.toSet());
        return book.funds().stream()
                .filter(fund -> holders.contains(scope.holderOf(fund))
                        && limit.measure().counts().test(subjectOf(book, fund)) != Truth.NO)
                .toList();
    }

    private static Subject subjectOf(Book book, Fund fund) {
        Subject subject = new Subject(book);
        subject.fund = fund;
        return subject;
    }

    /** Funds that the rule's tests cannot tell apart are tried once. */
    private static RuleMatch of(Book book, String pack, Rule rule, List<Fund> funds) {
        Condition reach = rule instanceof LimitRule limit
                ? Logic.any(limit.measure().top().sets().toList())
                : ((OrderRule) rule).when();
        Map<List<Object>, Subject> subjects = new LinkedHashMap<>();
        for (Fund fund : funds) {
            Subject subject = subjectOf(book, fund);
            subjects.putIfAbsent(
                    reach.leaves()
                            .<Object>map(leaf -> leaf.list() != null
                                    ? fund.list(requireNonNull(leaf.list()))
                                    : leaf.facet() == Facet.OPENING
                                            ? fund.nextOpening(book.day().date())
                                            : leaf.test(subject))
                            .toList(),
                    subject);
        }
        long securities = book.securities().all().stream()
                .filter(security -> subjects.values().stream().anyMatch(subject -> reaches(reach, subject, security)))
                .count();
        return new RuleMatch(pack, rule.id(), securities, funds.size());
    }

    private static boolean reaches(Condition reach, Subject subject, Security security) {
        subject.security = security;
        for (Move move : Move.ALL) {
            subject.move = move;
            subject.lot = move.lot();
            if (move.appliesTo(security.type()) && reach.test(subject) != Truth.NO) {
                return true;
            }
        }
        return false;
    }

    public Report report() {
        return new Report()
                .with("pack", pack)
                .with("rule", rule)
                .with("securities", securities)
                .with("funds", funds);
    }
}
