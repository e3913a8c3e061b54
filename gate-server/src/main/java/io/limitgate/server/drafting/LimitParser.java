package io.limitgate.server.drafting;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one limit: who holds, what is counted, per what, over what, and the bound. */
final class LimitParser {
    private final Tokens tokens;
    private final Phrases phrases;
    private final Provision limit;
    private final @Nullable Provision previous;
    private String groupOfSize = "";

    /** @param previous the limit before it in its sentence */
    LimitParser(Tokens tokens, Phrases phrases, Provision limit, @Nullable Provision previous) {
        this.tokens = tokens;
        this.phrases = phrases;
        this.limit = limit;
        this.previous = previous;
    }

    void read() {
        if (tokens.at(Role.ACROSS)) {
            limit.across = tokens.take(Role.ACROSS);
            limit.funds = tokens.take(Role.FUNDS);
            limit.exemptFunds = tokens.at(Role.EXEMPT_FUNDS) ? tokens.take(Role.EXEMPT_FUNDS) : limit.exemptFunds;
            tokens.skip(Role.COMMA);
        }
        if (tokens.at(Role.BOUND)) {
            readBound();
            readSubjectAfterBound();
        } else if (tokens.at(Role.COUNTED, Role.RANGE) || tokens.at(Role.COUNTED, Role.PERCENT, Role.OR_MORE)) {
            readBase();
            tokens.require(phrases.wholes.contains(limit.over));
            readFigures();
            readSubject();
        } else if (tokens.at(Role.PERCENT, Role.OR_MORE)) {
            readFigures();
            readBase();
            readSubject();
        } else {
            readSubject();
            readPredicate();
        }
        check();
    }

    private void readSubjectAfterBound() {
        if (tokens.atEnd() || tokens.at(Role.COMMA) || tokens.at(Role.CLOSE)) {
            tokens.require(previous != null);
            limit.measureAs(requireNonNull(previous));
        } else {
            readSubject();
        }
    }

    private void readSubject() {
        HoldingsParser holdings = new HoldingsParser(tokens, phrases);
        holdings.readFilters();
        limit.per = tokens.takeIf(Role.PER);
        if (tokens.skip(Role.SAME)) {
            tokens.require(previous != null);
            limit.measureAs(requireNonNull(previous));
            if (tokens.at(Role.RANGE)) {
                replace(requireNonNull(previous));
            }
            return;
        }
        readMeasure();
        limit.counted = holdings.read();
        readMeasure();
        if (!holdings.regrouped.isEmpty()) {
            tokens.require(limit.per.equals("issuer"));
            limit.per = holdings.regrouped;
        }
    }

    /** In 在开放期内该比例为0-95%, the new figures take the place of the old for that phase. */
    private void replace(Provision earlier) {
        limit.over = earlier.over;
        Set<String> rest = new HashSet<>(earlier.context.phases());
        rest.removeAll(limit.context.phases());
        tokens.require(!rest.isEmpty());
        earlier.context = earlier.context.in(rest);
    }

    private void readMeasure() {
        if (tokens.at(Role.MEASURE)) {
            tokens.require(limit.measure.equals(Provision.VALUE));
            limit.measure = tokens.take(Role.MEASURE);
        }
    }

    private void readPredicate() {
        tokens.skipAll(Role.COMMA, Role.HOLDER);
        if (tokens.at(Role.AS_FOR)) {
            limit.boundsOf = tokens.take(Role.AS_FOR);
            return;
        }
        if (tokens.skip(Role.OF)) {
            readBase();
            tokens.skip(Role.COMMA);
        } else if (tokens.at(Role.COUNTED)) {
            readBase();
            tokens.require(phrases.wholes.contains(limit.over) && !tokens.at(Role.BOUND));
        }
        if (tokens.at(Role.BOUND)) {
            readBound();
        } else {
            readFigures();
        }
    }

    private void readBound() {
        String bound = tokens.take(Role.BOUND);
        if (limit.measure.equals(Provision.AVERAGE)) {
            String period = tokens.take(Role.PERIOD);
            tokens.require(period.matches("\\d+ days?"));
            limit.bounds.put(bound, period.split(" ", 2)[0]);
            return;
        }
        if (!tokens.at(Role.PERCENT)) {
            readBase();
        }
        boolean isAllOfIt = limit.measure.startsWith("order_") && !tokens.at(Role.PERCENT);
        limit.bounds.put(bound, isAllOfIt ? "100%" : tokens.take(Role.PERCENT));
        if (limit.over.isEmpty() && limit.counted.terms().isEmpty()) {
            readBase();
        }
    }

    private void readFigures() {
        if (tokens.at(Role.RANGE)) {
            String[] ends = tokens.take(Role.RANGE).split(" ", 2);
            limit.bounds.put("min", ends[0]);
            limit.bounds.put("max", ends[1]);
        } else {
            limit.bounds.put("min", tokens.take(Role.PERCENT));
            tokens.take(Role.OR_MORE);
        }
    }

    private void readBase() {
        tokens.require(limit.over.isEmpty());
        tokens.skipAll(Role.HOLDER);
        if (tokens.at(Role.SIZE)) {
            String[] size = tokens.take(Role.SIZE).split(" ", 2);
            limit.over = size[0];
            groupOfSize = size.length > 1 ? size[1] : "";
        } else {
            List<String> names = new HoldingsParser(tokens, phrases).names();
            limit.over = Texts.list(names.stream()
                    .filter(name -> names.stream().noneMatch(other -> phrases.takesIn(other, name)))
                    .toList());
        }
    }

    private void check() {
        if (limit.over.isEmpty() && limit.boundsOf.isEmpty() && !limit.measure.equals(Provision.AVERAGE)) {
            throw new NotUnderstood("it does not say what the percentage is of");
        }
        // Unless it names its holder, a limit that follows one across funds could be either's.
        tokens.require(previous == null || previous.across.isEmpty() || !limit.across.isEmpty());
        tokens.require(limit.exemptFunds.isEmpty() || !limit.across.isEmpty());
        tokens.require(!limit.counted.shape().equals(limit.over) || !limit.per.isEmpty());
        boolean countsTheWhole = limit.counted.names().stream().anyMatch(phrases.wholes::contains);
        tokens.require(!countsTheWhole || (limit.counted.terms().size() == 1 && phrases.wholes.contains(limit.over)));
        if (!groupOfSize.isEmpty()) {
            limit.perIssue = limit.per.equals("issuer") && groupOfSize.equals("security");
            tokens.require(limit.measure.equals(Provision.VALUE) && (limit.perIssue || limit.per.equals(groupOfSize)));
            limit.measure = limit.over.endsWith("net_assets") ? Provision.VALUE : "units_of";
        }
    }
}
