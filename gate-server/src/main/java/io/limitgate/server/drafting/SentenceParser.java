package io.limitgate.server.drafting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads one sentence into its item's reading. Every token must find its place. */
final class SentenceParser {
    private final Tokens tokens;
    private final String source;
    private final Phrases phrases;
    private final Reading reading;
    private final boolean isPeriodic;

    /** The provisions from here on are this sentence's. */
    private final int first;

    private final Deque<Context> outsideBrackets = new ArrayDeque<>();
    private Context context;
    private String exemptFunds = "";

    /** Whether a phase has been named since the last provision. */
    private boolean trailingPhase;

    /** These say whether it names a phase, and the fund as its subject. */
    boolean namesPhase;

    boolean namesHolder;

    /** This is what a colon or a bare lead-in passes on to all that follows. */
    Context passedOn;

    SentenceParser(
            Tokens tokens, String source, Phrases phrases, Reading reading, Context context, boolean isPeriodic) {
        this.tokens = tokens;
        this.source = source;
        this.phrases = phrases;
        this.reading = reading;
        this.context = context;
        this.isPeriodic = isPeriodic;
        passedOn = context;
        first = reading.provisions.size();
    }

    Context lastContext() {
        return context;
    }

    void read() {
        boolean saysSomething = false;
        while (!tokens.atEnd()) {
            if (!readLink() && !readContext()) {
                saysSomething = true;
                if (!new TermsParser(tokens, reading).read()) {
                    readProvision();
                    tokens.require(
                            tokens.atEnd() || tokens.at(Role.COMMA) || tokens.at(Role.OPEN) || tokens.at(Role.CLOSE));
                }
            }
        }
        tokens.require(outsideBrackets.isEmpty() && exemptFunds.isEmpty());
        if (!saysSomething) {
            passedOn = context;
        } else if (reading.provisions.size() > first) {
            // A condition that trails the last limit may be meant for it.
            Context last = reading.provisions.get(reading.provisions.size() - 1).context;
            tokens.require(context.whileHolding().equals(last.whileHolding()) && !trailingPhase);
        }
    }

    private boolean readLink() {
        if (tokens.skip(Role.HOLDER)) {
            namesHolder = true;
        } else if (tokens.skip(Role.COLON)) {
            passedOn = context;
        } else if (reading.provisions.size() > first && tokens.skip(Role.OPEN)) {
            outsideBrackets.push(context);
        } else if (!outsideBrackets.isEmpty() && tokens.skip(Role.CLOSE)) {
            context = outsideBrackets.pop();
        } else {
            return tokens.skip(Role.COMMA) || tokens.skip(Role.LEAD);
        }
        return true;
    }

    private boolean readContext() {
        if (tokens.at(Role.PHASE)) {
            if (!isPeriodic) {
                throw new NotUnderstood("it names an open period, but the text has no closed one");
            }
            enter(Context.phasesOf(tokens.take(Role.PHASE)));
        } else if (!isPeriodic && tokens.skip(Role.TIER)) {
            enter(Set.of(tokens.take(Role.PERCENT)));
            tokens.take(Role.WHEN);
            // The tier holds for the whole item, across its semicolons.
            passedOn = context;
        } else if (tokens.at(Role.WHILE)) {
            context = context.holding(tokens.take(Role.WHILE));
            passedOn = passedOn.holding(context.whileHolding());
        } else if (tokens.at(Role.FORBIDS, Role.COLON)) {
            tokens.take(Role.FORBIDS);
            context = context.listing(Context.Kind.FORBIDDEN);
        } else if (tokens.skip(Role.BANS_ACTS)) {
            context = context.listing(Context.Kind.BANNED_ACTS);
        } else if (tokens.skip(Role.SCOPE)) {
            context = context.listing(Context.Kind.ALLOWED);
            passedOn = context;
            reading.opensScope = true;
        } else {
            return false;
        }
        return true;
    }

    private void enter(Set<String> phases) {
        context = context.in(phases);
        namesPhase = true;
        trailingPhase = true;
    }

    private void readProvision() {
        trailingPhase = false;
        if (tokens.at(Role.EXEMPT_FUNDS)) {
            readExemptFunds();
        } else if (tokens.at(Role.PERMITS)) {
            reading.permits.addAll(List.of(tokens.take(Role.PERMITS).split(" ")));
        } else if (tokens.at(Role.REDEFINE)) {
            String[] names = tokens.take(Role.REDEFINE).split(" ", 2);
            reading.redefined.put(names[0], names[1]);
        } else if (tokens.at(Role.BEFORE_OPENING) || tokens.at(Role.EXCEPTED)) {
            readWaiver();
        } else if (tokens.at(Role.RULE)) {
            readFixedRule();
        } else if (tokens.skip(Role.FORBIDS) || context.kind() == Context.Kind.FORBIDDEN) {
            Provision ban = add(true);
            ban.measure = Provision.FORBID;
            ban.counted = new HoldingsParser(tokens, phrases).read();
            // What follows a ban after a comma may be more of its list.
            tokens.require(tokens.atEnd());
        } else if (context.kind() == Context.Kind.ALLOWED && !tokens.hasAhead(Role.PERCENT, Role.RANGE)) {
            tokens.require(context.isUnconditional());
            reading.allowed.addAll(new HoldingsParser(tokens, phrases).readScope());
        } else if (tokens.hasAhead(Role.RATING)) {
            readRating();
        } else if (tokens.at(Role.COUNTED)
                && !tokens.hasBeforeComma(Role.BOUND)
                && tokens.hasAhead(Role.EXCEPTED)
                && isAfterLimit()) {
            readException();
        } else {
            readLimit();
        }
    }

    private boolean isAfterLimit() {
        return !reading.provisions.isEmpty()
                && (tokens.hasBeforeComma(Role.EXCEPTED) || tokens.at(Role.COUNTED, Role.COMMA, Role.EXCEPTED));
    }

    private Provision add(boolean needsNoCondition) {
        tokens.require(!needsNoCondition || context.isUnconditional());
        Provision provision = new Provision(source, context);
        reading.provisions.add(provision);
        return provision;
    }

    private void readLimit() {
        Provision previous =
                reading.provisions.size() > first ? reading.provisions.get(reading.provisions.size() - 1) : null;
        Provision limit = add(false);
        limit.exemptFunds = exemptFunds;
        exemptFunds = "";
        new LimitParser(tokens, phrases, limit, previous).read();
    }

    /** Whether this fund is an index fund is not known, so only a limit across funds can leave such funds out. */
    private void readExemptFunds() {
        String tag = tokens.take(Role.EXEMPT_FUNDS);
        if (tokens.at(Role.COMMA, Role.ACROSS)) {
            exemptFunds = tag;
            return;
        }
        if (reading.provisions.isEmpty()
                || reading.provisions.stream().anyMatch(provision -> provision.across.isEmpty())) {
            throw new NotUnderstood("it does not bind some kinds of fund, and this may be one");
        }
        reading.provisions.forEach(provision -> provision.exemptFunds = tag);
    }

    private void readFixedRule() {
        Provision rule = add(false);
        List<String> parts = new ArrayList<>();
        do {
            parts.add(tokens.take(Role.RULE));
            rule.figure += tokens.takeIf(Role.PERIOD) + tokens.takeIf(Role.PERCENT);
        } while (tokens.at(Role.RULE) || (tokens.at(Role.COMMA, Role.RULE) && tokens.skip(Role.COMMA)));
        rule.fixed = String.join("+", parts);
        Phrases.Usual usual = phrases.usual(rule.fixed);
        tokens.require(context.isUnconditional() && usual != null && usual.takesFigure() != rule.figure.isEmpty());
    }

    /** Only the usual rules are drafted, as elsewhere a rating may be the or the issuer's. */
    private void readRating() {
        Provision rule = add(true);
        HoldingsParser holdings = new HoldingsParser(tokens, phrases);
        if (tokens.at(Role.RATED)) {
            rule.figure = readLeastRating();
            rule.counted = holdings.read();
        } else {
            rule.counted = holdings.read();
            rule.figure = readLeastRating();
        }
        rule.fixed = rule.counted.shape() + "+rating";
        tokens.require(
                phrases.usual(rule.fixed) != null && rule.counted.excepted().isEmpty());
    }

    private String readLeastRating() {
        tokens.skipAll(Role.RATED);
        String bound = tokens.takeIf(Role.BOUND);
        tokens.skipAll(Role.RATED);
        String rating = tokens.take(Role.RATING);
        tokens.require(bound.isEmpty() ? tokens.skip(Role.OR_MORE) : bound.equals("min"));
        boolean inBrackets = tokens.skip(Role.OPEN);
        if (tokens.skip(Role.INCLUDING)) {
            tokens.require(!tokens.at(Role.RATING) || tokens.take(Role.RATING).equals(rating));
        }
        tokens.require(!inBrackets || tokens.skip(Role.CLOSE));
        tokens.skipAll(Role.RATED);
        return rating;
    }

    private void readException() {
        Provision limit = onlyLimit();
        List<String> names = new HoldingsParser(tokens, phrases).names();
        tokens.skip(Role.COMMA);
        tokens.take(Role.EXCEPTED);
        tokens.require(context.equals(limit.context) && limit.fixed.isEmpty());
        limit.counted = limit.counted.without(names);
    }

    /** An exception after several limits could be for the last or for all. */
    private Provision onlyLimit() {
        List<Provision> before =
                reading.provisions.subList(reading.provisions.size() > first ? first : 0, reading.provisions.size());
        if (before.size() != 1) {
            throw new NotUnderstood("it has an exception that could belong to more than one limit");
        }
        return before.get(0);
    }

    /** Lifts an earlier limit in a phase, or around each open period. */
    private void readWaiver() {
        Set<String> lifted = context.phases();
        if (isPeriodic && tokens.skip(Role.BEFORE_OPENING)) {
            reading.window = tokens.take(Role.PERIOD);
            tokens.skip(Role.WITHIN);
            tokens.take(Role.AFTER_OPENING);
            tokens.require(tokens.take(Role.PERIOD).equals(reading.window));
            tokens.skipAll(Role.WITHIN, Role.COMMA, Role.HOLDER);
            lifted = Set.of(Context.OPEN, Context.NEAR);
        } else {
            tokens.require(isPeriodic && namesPhase);
        }
        String named = tokens.takeIf(Role.COUNTED);
        tokens.take(Role.EXCEPTED);
        String figure = tokens.takeIf(Role.PERCENT);
        Set<String> phases = lifted;
        List<Provision> meant = reading.provisions.stream()
                .filter(each -> figure.isEmpty()
                        ? !phases.containsAll(each.context.phases())
                        : each.bounds.containsValue(figure))
                .filter(each -> named.isEmpty() || each.counted.names().contains(named))
                .toList();
        if (meant.size() != 1 || meant.get(0).bounds.isEmpty()) {
            throw new NotUnderstood("it has an exception that could belong to more than one limit");
        }
        Set<String> rest = new HashSet<>(meant.get(0).context.phases());
        rest.removeAll(lifted);
        tokens.require(!rest.isEmpty());
        meant.get(0).context = meant.get(0).context.in(rest);
    }
}
