package io.limitgate.core.exposure;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Security;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Wide;
import java.util.Arrays;
import java.util.List;

/** The prices and exchange rates that have jumped, and a running total of what they have added to each fund's NAV. */
public final class Suspects {
    /** A fund's opening orders are held once the gain is more than one part in so many of its NAV without it. */
    private static final int NAV_PARTS = 100;

    private final Exposure exposure;
    private final Book book;

    /** These hold the last trusted figure by security and by currency, or {@link Fixed#ABSENT} where none is suspect. */
    private final long[] trustedPrices;

    private final long[] trustedRates;

    /** By fund, in fen. A suspect fall is not set off against a suspect rise, as either may be the true one. */
    private final long[] gains;

    private int suspectPrices;
    private boolean anySuspectRate;

    Suspects(Exposure exposure, Book book) {
        this.exposure = exposure;
        this.book = book;
        trustedPrices = new long[book.securities().all().size()];
        trustedRates = new long[book.reference().currencies().size()];
        gains = new long[book.funds().size()];
        Arrays.fill(trustedPrices, Fixed.ABSENT);
        Arrays.fill(trustedRates, Fixed.ABSENT);
    }

    public boolean any() {
        return suspectPrices > 0 || anySuspectRate;
    }

    /** Returns {@link Fixed#ABSENT} unless the security's last price is suspect. */
    public long trustedPrice(int security) {
        return suspectPrices == 0 ? Fixed.ABSENT : trustedPrices[security];
    }

    public long trustedRate(Currency currency) {
        return trustedRates[currency.index()];
    }

    public boolean haveRaisedNav(int fund) {
        return gains[fund] > 0
                && Wide.compareProducts(gains[fund], NAV_PARTS, exposure.poster.nav(fund) - gains[fund], 1) > 0;
    }

    /** Makes a price suspect, or with {@link Fixed#ABSENT} trusts it again. */
    public void setTrustedPrice(int security, long trusted) {
        postHolders(security, -1);
        suspectPrices += (trusted == Fixed.ABSENT ? 0 : 1) - (trustedPrices[security] == Fixed.ABSENT ? 0 : 1);
        trustedPrices[security] = trusted;
        postHolders(security, 1);
    }

    /** Does the same for a rate. It counts every fund's gain afresh. */
    public void setTrustedRate(Currency currency, long trusted) {
        trustedRates[currency.index()] = trusted;
        anySuspectRate = Arrays.stream(trustedRates).anyMatch(rate -> rate != Fixed.ABSENT);
        Arrays.fill(gains, 0);
        List<Currency> currencies = book.reference().currencies();
        for (Fund fund : book.funds()) {
            book.portfolio(fund)
                    .forEachHolding((security, lot, quantity) -> postHolding(fund.index(), security, lot, 0, quantity));
            book.portfolio(fund)
                    .forEachBalance((account, index, amount) ->
                            postBalance(fund.index(), account, currencies.get(index), 0, amount));
        }
    }

    private boolean isSuspect(int security) {
        return trustedPrice(security) != Fixed.ABSENT
                || (anySuspectRate
                        && trustedRate(book.securities().get(security).currency()) != Fixed.ABSENT);
    }

    /** Counts every holding of a security in, or with a sign of −1 out. */
    void postHolders(int security, int sign) {
        if (!isSuspect(security)) {
            return;
        }
        HeldBy heldBy = exposure.poster.heldBy;
        for (int fund = heldBy.next(security, 0); fund != HeldBy.NONE; fund = heldBy.next(security, fund + 1)) {
            for (int i = 0; i < Lot.ALL.size(); i++) {
                Lot lot = Lot.ALL.get(i);
                gains[fund] +=
                        sign * gain(security, lot, exposure.fund(fund).portfolio.quantity(security, lot));
            }
        }
    }

    void postHolding(int fund, int security, Lot lot, long oldQuantity, long newQuantity) {
        if (isSuspect(security)) {
            gains[fund] += gain(security, lot, newQuantity) - gain(security, lot, oldQuantity);
        }
    }

    void postBalance(int fund, Account account, Currency currency, long oldAmount, long newAmount) {
        if (anySuspectRate) {
            gains[fund] += gain(account, currency, newAmount) - gain(account, currency, oldAmount);
        }
    }

    private long gain(int index, Lot lot, long quantity) {
        Security security = book.securities().get(index);
        long price = trustedPrices[index] == Fixed.ABSENT ? security.price() : trustedPrices[index];
        long trusted = atTrustedRate(security.value(quantity, price), security.currency());
        return Math.max(0, security.accounting().sign(lot) * (security.value(quantity, security.price()) - trusted));
    }

    private long gain(Account account, Currency currency, long amount) {
        long value = currency.inYuan(amount);
        return Math.max(0, account.sign() * (value - atTrustedRate(value, currency)));
    }

    private long atTrustedRate(long value, Currency currency) {
        return trustedRate(currency) == Fixed.ABSENT
                ? value
                : Wide.scale(value, trustedRate(currency), 1, currency.rate());
    }
}
