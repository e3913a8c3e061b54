package io.limitgate.core.totals;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Cell;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.NamedList;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Facet;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.Term;
import io.limitgate.core.rules.Weight;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Sorts securities into classes that no rule in use can tell apart, so that one plan serves a whole class. It also
 * holds each security's groups and weights.
 */
public final class Classes {
    private final Book book;
    private final Groups groups;
    private final List<Condition.Leaf> leaves;
    private final Map<HoldingTests.InList, Set<NamedList>> lists = new LinkedHashMap<>();
    private final List<String> weightColumns;
    private final Weight[] weightKinds;
    private final Set<Condition.Leaf> openingLeaves;
    private final Map<Integer, Fund> oneFundOfEachOpening = new TreeMap<>();
    private final Map<String, Integer> classBySignature = new HashMap<>();
    private final int stride;
    private final boolean readsTerm;

    /** For each security its class, then its group in each grouping: one cache line for an order. */
    private final int[] facts;

    private final long[] weights;
    private long securitiesAdded;

    /** Every layout must have been made, so that all groupings are known. */
    public Classes(Book book, Groups groups, Vocabulary vocabulary, boolean readsTerm) {
        this.book = book;
        this.readsTerm = readsTerm;
        this.groups = groups;
        leaves = vocabulary.leaves(Facet.SECURITY);
        for (Condition.Leaf leaf : vocabulary.leaves(Facet.LIST)) {
            HoldingTests.InList inList = (HoldingTests.InList) leaf;
            Set<NamedList> versions = new LinkedHashSet<>(List.of(book.lists().ofAnyFund(inList.list())));
            if (vocabulary.countedLists().contains(inList.list())) {
                book.funds().forEach(fund -> versions.add(fund.list(inList.list())));
            }
            lists.put(inList, versions);
        }
        weightColumns = vocabulary.weights();
        weightKinds = weightColumns.stream().map(Weight::of).toArray(Weight[]::new);
        openingLeaves = vocabulary.countedOpenings();
        book.funds()
                .forEach(fund -> oneFundOfEachOpening.putIfAbsent(
                        fund.nextOpening(book.day().date()), fund));
        stride = 1 + groups.groupingCount();
        facts = new int[book.securities().all().size() * stride];
        weights = new long[book.securities().all().size() * weightColumns.size()];
    }

    /** Takes a security in, and says whether it is the first of its class. */
    public boolean add(Security security) {
        securitiesAdded++;
        Subject subject = subject(security);
        StringBuilder signature = new StringBuilder(leaves.size() + stride + 8)
                .append((char) security.type().ordinal())
                .append(mark(security.hasPrice()))
                .append(mark(security.cell("margin_rate").isEmpty()))
                .append(mark(security.cell("strike").isEmpty()));
        for (Condition.Leaf leaf : leaves) {
            signature.append((char) leaf.test(subject).ordinal());
        }
        lists.forEach((leaf, versions) -> {
            Cell cell = security.cell(leaf.column());
            signature.append(mark(leaf.required() && cell.isEmpty()));
            versions.forEach(list -> signature.append(mark(list.hasAny(cell.parts()))));
        });
        for (Condition.Leaf leaf : openingLeaves) {
            for (Fund fund : oneFundOfEachOpening.values()) {
                subject.fund = fund;
                signature.append((char) leaf.test(subject).ordinal());
            }
            subject.fund = null;
        }
        for (int grouping = 0; grouping < stride - 1; grouping++) {
            int group = groups.of(grouping, subject);
            facts[security.index() * stride + 1 + grouping] = group;
            signature.append(mark(group == Groups.NONE));
        }
        for (int i = 0; i < weightColumns.size(); i++) {
            weights[security.index() * weightColumns.size() + i] = readWeight(security, weightKinds[i]);
            signature.append(mark(weight(security, i) == Fixed.ABSENT));
        }
        addToFigures(subject, security, 1);
        int known = classBySignature.size();
        int number = classBySignature.computeIfAbsent(signature.toString(), each -> known);
        facts[security.index() * stride] = number;
        return number == known;
    }

    public void remove(Security security) {
        addToFigures(subject(security), security, -1);
    }

    private Subject subject(Security security) {
        Subject subject = new Subject(book);
        subject.security = security;
        return subject;
    }

    private void addToFigures(Subject subject, Security security, int sign) {
        for (Figure figure : groups.figures()) {
            figure.add(subject, group(security, figure.grouping), sign);
        }
    }

    private static char mark(boolean fact) {
        return fact ? '1' : '0';
    }

    /** Returns the day on which a security matures as the packs read it, or {@link Dates#NONE}. */
    public int maturity(Security security) {
        return security.maturity(book.day().date(), readsTerm);
    }

    /** Returns a weight in millionths, or {@link Fixed#ABSENT}. That of a loan is not the security's, and so is zero. */
    public long readWeight(Security security, Weight weight) {
        if (weight instanceof Weight.Revaluation price) {
            long scaled = security.cell(price.column()).scaled(Fixed.PRICE_DECIMALS);
            return scaled <= 0 ? Fixed.ABSENT : scaled;
        }
        List<String> columns = weight instanceof Weight.OfSecurity own ? own.columns() : List.of();
        int today = book.day().date();
        for (int at = 0; at < columns.size(); at++) {
            Cell cell = security.cell(columns.get(at));
            int date = columns.get(at).equals(Term.REMAINING_DAYS)
                    ? maturity(security)
                    : cell.number() == null ? cell.date() : Dates.NONE;
            // A date that has passed was not renewed, so the next column says more than zero days would.
            boolean yields = at < columns.size() - 1 && (date == Dates.NONE ? cell.isEmpty() : date < today);
            if (!yields) {
                return date == Dates.NONE
                        ? cell.scaled(Fixed.PRICE_DECIMALS)
                        : Math.max(0, date - today) * Fixed.ONE_PRICE;
            }
        }
        return 0;
    }

    public Weight weightKind(int index) {
        return weightKinds[index];
    }

    /** Loads the classes and groups of the first so many. The caller must use the result. */
    public long touch(int[] securities, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += facts[securities[i] * stride];
            sum += facts[securities[i] * stride + stride - 1];
        }
        return sum;
    }

    long securitiesAdded() {
        return securitiesAdded;
    }

    public int classOf(int security) {
        return facts[security * stride];
    }

    /** For {@link Total#WHOLE} the result means nothing. */
    public int group(Security security, int grouping) {
        return group(security.index(), grouping);
    }

    public int group(int security, int grouping) {
        return facts[security * stride + 1 + grouping];
    }

    public Groups groups() {
        return groups;
    }

    public List<String> weightColumns() {
        return weightColumns;
    }

    public long weight(Security security, int index) {
        return weights[security.index() * weightColumns.size() + index];
    }
}
