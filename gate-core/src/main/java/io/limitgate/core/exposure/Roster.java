package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Facet;
import io.limitgate.core.conditions.OrderTests;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.input.Faults;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Scope;
import io.limitgate.core.terms.Terms;
import io.limitgate.core.totals.Groups;
import io.limitgate.core.totals.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Decides which limits bind which portfolios today, and gives each holder its empty totals. */
final class Roster {
    private final Book book;
    private final Groups groups;
    private final List<Day> days = new ArrayList<>();

    /** These are by fund. */
    private final List<Agreement> agreements = new ArrayList<>();

    private final Map<List<InForce>, Layout> layouts = new HashMap<>();
    private final Map<List<Object>, Profile> profiles = new LinkedHashMap<>();
    private final Map<List<String>, Holder> holders = new LinkedHashMap<>();
    private final Map<String, OppositeSides> sidesByManager = new HashMap<>();
    private final Vocabulary vocabulary;
    private final List<FundExposure> funds = new ArrayList<>();

    Roster(Book book, Packs packs, Groups groups) {
        this.book = book;
        this.groups = groups;
        for (int offset = -1; offset <= InForce.TRADING_DAYS_AHEAD; offset++) {
            days.add(offset == 0 ? book.day() : book.day().plus(offset));
        }
        Faults faults = new Faults();
        Map<List<String>, Terms> termsByPacks = new HashMap<>();
        Map<List<Object>, Agreement> distinct = new LinkedHashMap<>();
        book.funds()
                .forEach(fund -> faults.attempt(() -> {
                    Terms terms = termsByPacks.computeIfAbsent(fund.packs(), names -> packs.termsOf(fund));
                    agreements.add(distinct.computeIfAbsent(
                            List.of(fund.packs(), Agreement.hasPocket(terms, fund)), key -> Agreement.of(packs, fund)));
                }));
        faults.refuseIfAny();
        Set<Rule> inUse = Collections.newSetFromMap(new IdentityHashMap<>());
        vocabulary = new Vocabulary(
                distinct.values().stream()
                        .flatMap(agreement -> agreement.rules().stream())
                        .filter(inUse::add)
                        .toList(),
                distinct.values().stream()
                        .flatMap(agreement -> Stream.ofNullable(agreement.pocket()))
                        .toList());
        makeHolders();
        findOppositeSideRules();
        List<Condition.Leaf> fundLeaves = vocabulary.leaves(Facet.FUND);
        book.funds().forEach(fund -> funds.add(expose(fund, fundLeaves)));
    }

    private List<Rule> rulesOf(Fund fund) {
        return agreements.get(fund.index()).rules();
    }

    private static List<String> holderKey(Scope scope, Fund fund) {
        return switch (scope) {
            case FUND -> List.of("fund", fund.code().toString());
            case PAIR -> List.of("pair", fund.manager(), fund.custodian());
            case MANAGER -> List.of("manager", fund.manager());
        };
    }

    private void makeHolders() {
        for (Scope scope : Scope.ALL) {
            Map<List<String>, List<Fund>> members = new LinkedHashMap<>();
            book.funds()
                    .forEach(fund -> members.computeIfAbsent(holderKey(scope, fund), key -> new ArrayList<>())
                            .add(fund));
            members.forEach((key, portfolios) -> {
                Layout layout =
                        layouts.computeIfAbsent(inForce(scope, portfolios), limits -> new Layout(limits, groups));
                holders.put(key, new Holder(scope.holderOf(portfolios.get(0)), portfolios, layout));
            });
        }
    }

    /** A limit across funds is in force once any fund of the scope has it. */
    private List<InForce> inForce(Scope scope, List<Fund> members) {
        List<InForce> stated = new ArrayList<>();
        Subject subject = new Subject(book);
        for (Fund fund : members) {
            subject.fund = fund;
            for (Rule rule : rulesOf(fund)) {
                if (rule instanceof LimitRule limit && limit.measure().scope() == scope) {
                    InForce.schedule(limit, subject, days, stated);
                }
            }
        }
        List<InForce> distinct = new ArrayList<>();
        for (InForce limit : new LinkedHashSet<>(stated)) {
            if (distinct.stream().noneMatch(limit::sameAs)) {
                distinct.add(limit);
            }
        }
        if (scope != Scope.FUND) {
            // Holders whose funds merely come in another order then share a layout.
            distinct.sort(Comparator.comparing(limit -> limit.rule().id()));
        }
        return distinct;
    }

    private void findOppositeSideRules() {
        Map<List<String>, Boolean> asks = new HashMap<>();
        book.funds().stream()
                .filter(fund -> asks.computeIfAbsent(
                        fund.packs(),
                        packs -> rulesOf(fund).stream()
                                .flatMap(Rule::conditions)
                                .flatMap(Condition::leaves)
                                .anyMatch(OrderTests.Against.class::isInstance)))
                .forEach(fund -> sidesByManager.computeIfAbsent(
                        fund.manager(),
                        manager -> new OppositeSides(book.securities().all().size())));
    }

    private FundExposure expose(Fund fund, List<Condition.Leaf> fundLeaves) {
        Holder[] own = Scope.ALL.stream()
                .map(scope -> requireNonNull(holders.get(holderKey(scope, fund))))
                .toArray(Holder[]::new);
        List<Layout> ownLayouts =
                Arrays.stream(own).map(holder -> holder.layout).toList();
        Subject subject = new Subject(book);
        subject.fund = fund;
        List<Object> likeness = new ArrayList<>(List.of(fund.packs(), ownLayouts));
        fundLeaves.forEach(leaf -> likeness.add(leaf.test(subject)));
        for (String list : vocabulary.lists()) {
            likeness.add(
                    vocabulary.countedLists().contains(list)
                            ? fund.list(list)
                            : fund.list(list).isEmpty());
        }
        likeness.add(
                vocabulary.countedOpenings().isEmpty()
                        ? Dates.NONE
                        : fund.nextOpening(book.day().date()));
        Profile profile = profiles.computeIfAbsent(
                likeness, key -> new Profile(fund, ownLayouts, agreements.get(fund.index()), book));
        return new FundExposure(fund, book, profile, own, sidesByManager.get(fund.manager()));
    }

    Vocabulary vocabulary() {
        return vocabulary;
    }

    List<Profile> profiles() {
        return List.copyOf(profiles.values());
    }

    List<Holder> holders() {
        return List.copyOf(holders.values());
    }

    FundExposure[] funds() {
        return funds.toArray(FundExposure[]::new);
    }
}
