package io.limitgate.server.drafting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads the sentences that give time: cure periods, the sale after a downgrade, and the ramp-up. */
final class TermsParser {
    private final Tokens tokens;
    private final Reading reading;

    TermsParser(Tokens tokens, Reading reading) {
        this.tokens = tokens;
        this.reading = reading;
    }

    /** Says whether the rest of the sentence is one of them. */
    boolean read() {
        if (tokens.skip(Role.RAMP_UP)) {
            reading.rampUp = period();
            tokens.take(Role.RAMP_UP);
        } else if (tokens.skip(Role.DOWNGRADE)) {
            tokens.require(!reading.provisions.isEmpty());
            Provision rating = reading.provisions.get(reading.provisions.size() - 1);
            tokens.require(rating.fixed.endsWith("+rating"));
            rating.cure = period() + " from rating_date";
            tokens.take(Role.SELL);
        } else if (tokens.at(Role.PASSIVE) || (tokens.at(Role.EXCEPT) && tokens.hasAhead(Role.PASSIVE))) {
            readCure();
        } else {
            return false;
        }
        tokens.skipAll(Role.COMMA);
        tokens.require(tokens.atEnd());
        return true;
    }

    private String period() {
        String period = tokens.take(Role.PERIOD);
        tokens.take(Role.WITHIN);
        return period;
    }

    private void readCure() {
        List<Marker> listed = new ArrayList<>();
        List<Marker> excepted = new ArrayList<>();
        String period = "";
        while (!tokens.atEnd()) {
            if (tokens.skip(Role.EXCEPT)) {
                excepted.addAll(Citation.parse(tokens.take(Role.ITEMS)));
                tokens.skipAll(Role.NONCONFORMING);
                tokens.take(Role.OUTSIDE);
            } else if (tokens.at(Role.ITEMS)) {
                List<Marker> cited = Citation.parse(tokens.take(Role.ITEMS));
                (tokens.skip(Role.EXCEPTED) || tokens.skip(Role.OUTSIDE) ? excepted : listed).addAll(cited);
            } else if (period.isEmpty() && tokens.at(Role.PERIOD)) {
                period = period();
                tokens.take(Role.ADJUST);
            } else if (period.isEmpty() && tokens.skip(Role.NO_MORE)) {
                period = "none";
            } else {
                tokens.require(tokens.skip(Role.PASSIVE, Role.PERCENT)
                        || Stream.of(
                                        Role.PASSIVE,
                                        Role.NONCONFORMING,
                                        Role.SAME,
                                        Role.LEAD,
                                        Role.HOLDER,
                                        Role.AND,
                                        Role.COMMA,
                                        Role.OPEN,
                                        Role.CLOSE)
                                .anyMatch(tokens::skip));
            }
        }
        tokens.require(!period.isEmpty());
        if (reading.provisions.isEmpty() || !listed.isEmpty() || !excepted.isEmpty()) {
            tokens.require(!period.equals("none") || !listed.isEmpty());
            reading.cures.add(new Reading.Cure(period, listed, excepted));
            return;
        }
        for (Provision provision : reading.provisions) {
            provision.cure = provision.cure.isEmpty() ? period : provision.cure;
        }
    }
}
