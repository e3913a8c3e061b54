package io.limitgate.core.prices;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Security;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.BuiltIn;
import java.util.List;

/** Decides whether new prices and rates are trusted, against the book as it stands. One that has jumped is taken, with an alert. */
public record Jumps(Exposure exposure) {
    private static final Reason PRICE = BuiltIn.alert(
            "the price has jumped, and is suspect until it comes back or is confirmed", "价格跳变，在回落或得到确认前视为可疑");
    private static final Reason RATE = BuiltIn.alert(
            "the rate has jumped, and is suspect until it comes back or is confirmed", "汇率跳变，在回落或得到确认前视为可疑");
    private static final Reason IN_BOOK = BuiltIn.alert(
            "the book's price or rate is far from the gate's, and is trusted all the same", "账簿中的价格或汇率与网关的相差悬殊，已按账簿采用");
    private static final Reason REVALUED = BuiltIn.alert(
            "its face value, multiplier, currency or accrued interest has made its worth jump",
            "面值、乘数、币种或应计利息的变更使其价值跳变");
    private static final Reason REMOVED = BuiltIn.alert("it no longer has a price", "该证券已没有价格");
    private static final Reason NEW_CURRENCY = BuiltIn.alert("the book had no such currency", "账簿中原无该币种");

    /** Returns the last trusted price if a tick is suspect, and otherwise {@link Fixed#ABSENT}. */
    public long ofTick(Security security, long price, boolean confirmed, Answer answer) {
        if (confirmed || !canJump(security)) {
            return Fixed.ABSENT;
        }
        return suspect(trustedPrice(security), price, PRICE, security.code(), answer);
    }

    private boolean canJump(Security security) {
        return (security.hasPrice() || exposure.suspects().trustedPrice(security.index()) != Fixed.ABSENT)
                && !security.accounting().isDerivative()
                && !security.type().isPrincipal();
    }

    private long suspect(long trusted, long figure, Reason alert, Text group, Answer answer) {
        if (!isJump(trusted, figure)) {
            return Fixed.ABSENT;
        }
        answer.add(alert, Severity.WARN, group);
        return trusted;
    }

    private boolean isJump(long trusted, long figure) {
        return exposure.book().settings().isJump(trusted, figure);
    }

    private long trustedPrice(Security security) {
        long trusted = exposure.suspects().trustedPrice(security.index());
        return trusted == Fixed.ABSENT ? security.price() : trusted;
    }

    private long trustedRate(Currency currency) {
        long trusted = exposure.suspects().trustedRate(currency);
        return trusted == Fixed.ABSENT ? currency.rate() : trusted;
    }

    /** Takes a security whose columns have changed, and notes its price if they gave one. */
    public void ofChange(
            Security old, Security changed, boolean priced, boolean confirmed, TrustChange trust, Answer answer) {
        if (priced && changed.hasPrice()) {
            trust.prices().put(old.index(), ofTick(old, changed.price(), confirmed, answer));
        } else if (old.hasPrice() && !changed.hasPrice()) {
            // The last trusted price is kept, so that the next one is held against it.
            trust.prices().put(old.index(), canJump(old) ? trustedPrice(old) : Fixed.ABSENT);
            answer.add(REMOVED, Severity.WARN, old.code());
        }
        // The same price on both sides shows what the other columns have done.
        long many = 1_000_000 * Fixed.ONE_UNIT;
        long was = old.value(many, old.price());
        long is = changed.value(many, old.type().isPrincipal() ? changed.price() : old.price());
        boolean byRate = old.currency().code().equals(changed.currency().code())
                && old.currency().rate() != changed.currency().rate();
        if (!confirmed && !byRate && was > 0 && isJump(was, is)) {
            answer.add(REVALUED, Severity.WARN, old.code());
        }
    }

    /** Takes the new rate of a currency. */
    public void ofRate(Currency changed, boolean confirmed, TrustChange trust, Answer answer) {
        Currency old = exposure.book().reference().currency(changed.code());
        Text code = new Text(changed.code());
        if (old == null && !confirmed) {
            answer.add(NEW_CURRENCY, Severity.WARN, code);
        }
        trust.rates()
                .put(
                        changed.code(),
                        old == null || confirmed
                                ? Fixed.ABSENT
                                : suspect(trustedRate(old), changed.rate(), RATE, code, answer));
    }

    /** Takes tables that are loaded alone. Their figures are ticks, but one that agrees with a suspect figure confirms it. */
    public void ofTables(Bundle load, Book after, TrustChange trust, Answer answer) {
        Book before = exposure.book();
        load.table("securities").read(Faults.ignoring(), List.of(), row -> {
            Security old = before.securities().find(Code.of(row.text("security")));
            if (old != null) {
                Security changed = after.securities().get(old.index());
                boolean confirms = exposure.suspects().trustedPrice(old.index()) != Fixed.ABSENT
                        && !isJump(old.price(), changed.price());
                ofChange(old, changed, row.has("price"), confirms, trust, answer);
            }
        });
        load.table("fx").read(Faults.ignoring(), List.of(), row -> {
            Currency old = before.reference().currency(row.text("currency"));
            Currency changed = requireNonNull(after.reference().currency(row.text("currency")));
            ofRate(changed, old == null || !isJump(old.rate(), changed.rate()), trust, answer);
        });
    }

    /** Takes a whole book, whose figures are trusted, and warns of those that are far from any that the gate had. */
    public void ofBook(Book after, Answer answer) {
        Book before = exposure.book();
        Code code = new Code();
        for (Security security : after.securities().all()) {
            Security old = before.securities().find(code.set(security.code().toString()));
            if (old != null
                    && canJump(old)
                    && security.hasPrice()
                    && isJump(old.price(), security.price())
                    && isJump(trustedPrice(old), security.price())) {
                answer.add(IN_BOOK, Severity.WARN, security.code());
            }
        }
        for (Currency currency : after.reference().currencies()) {
            Currency old = before.reference().currency(currency.code());
            if (old != null && isJump(old.rate(), currency.rate()) && isJump(trustedRate(old), currency.rate())) {
                answer.add(IN_BOOK, Severity.WARN, new Text(currency.code()));
            }
        }
    }
}
