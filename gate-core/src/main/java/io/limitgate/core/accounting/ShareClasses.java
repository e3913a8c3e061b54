package io.limitgate.core.accounting;

import io.limitgate.core.answers.Report;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Shares;
import io.limitgate.core.terms.NavTerms;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fund's classes, in the order of the book's table. */
public final class ShareClasses {
    private final List<ShareClass> classes = new ArrayList<>();

    public boolean isEmpty() {
        return classes.isEmpty();
    }

    List<ShareClass> all() {
        return classes;
    }

    /** An empty name means the only class. */
    public @Nullable ShareClass find(String name) {
        return classes.stream()
                .filter(share -> share.name.equals(name) || (name.isEmpty() && classes.size() == 1))
                .findFirst()
                .orElse(null);
    }

    public ShareClass require(String name) {
        ShareClass share = find(name);
        if (share == null) {
            throw new Refusal(
                    name.isEmpty() && !isEmpty()
                            ? "class is missing, and the fund has more than one"
                            : "the classes table has no class " + Names.quote(name) + " for the fund");
        }
        return share;
    }

    /** Cancels units at their last value, for a redemption that came with no figure of units. With no class, all share it. */
    public List<ClassEntry> redeem(@Nullable ShareClass only, long amount) {
        List<ShareClass> paying = only == null ? classes : List.of(only);
        long total =
                paying.stream().mapToLong(share -> Math.max(0, share.netAssets)).sum();
        BigDecimal taken = BigDecimal.valueOf(Math.min(amount, total));
        List<ClassEntry> entries = new ArrayList<>();
        for (ShareClass share : total > 0 && amount > 0 ? paying : List.<ShareClass>of()) {
            ClassEntry entry = new ClassEntry(
                    share.name,
                    -Shares.of(share.units, taken, total),
                    -Shares.of(share.netAssets, taken, total),
                    BigDecimal.ZERO,
                    0);
            share.deal(entry.units(), entry.netAssets());
            entries.add(entry);
        }
        return entries;
    }

    /** It does nothing for a class that a later book has dropped. */
    public void undo(ClassEntry entry) {
        Optional.ofNullable(find(entry.shareClass())).ifPresent(share -> share.undo(entry));
    }

    /** Shares out the fund's NAV by net assets, after which each class bears its own fees. The largest takes the odd fen. */
    void share(long nav, Map<String, Long> ownFees) {
        long beforeOwnFees =
                nav + ownFees.values().stream().mapToLong(Long::longValue).sum();
        long total = classes.stream()
                .mapToLong(share -> Math.max(0, share.netAssets))
                .sum();
        ShareClass largest = Collections.max(classes, Comparator.comparingLong(share -> share.netAssets));
        for (ShareClass share : classes) {
            long part =
                    total == 0 ? 0 : Shares.of(beforeOwnFees, BigDecimal.valueOf(Math.max(0, share.netAssets)), total);
            share.netAssets = part - ownFees.getOrDefault(share.name, 0L);
        }
        largest.netAssets +=
                nav - classes.stream().mapToLong(share -> share.netAssets).sum();
        classes.forEach(share -> share.netAssetsAtClose = share.netAssets);
    }

    /** Works out each class's unit NAV from its net assets, as of a close. */
    void value(FundView fund, int date) {
        NavTerms terms = fund.terms().unitNav();
        for (ShareClass share : classes) {
            ShareClass source =
                    Objects.requireNonNullElse(find(terms.converted().getOrDefault(share.currency, share.name)), share);
            if (source.units > 0) {
                BigDecimal inYuan = BigDecimal.valueOf(source.netAssets)
                        .divide(BigDecimal.valueOf(source.units), terms.decimals(), RoundingMode.HALF_UP);
                BigDecimal rate =
                        BigDecimal.valueOf(fund.currency(share.currency).rate(), Fixed.PRICE_DECIMALS);
                share.noteUnitNav(date, inYuan.divide(rate, terms.decimals(), RoundingMode.HALF_UP));
            }
        }
    }

    List<Report> report(int date) {
        return classes.stream()
                .map(share -> new Report()
                        .with("class", share.name)
                        .with("currency", share.currency)
                        .with("units", Fixed.amount(share.units))
                        .with("net_assets", Fixed.amount(share.netAssets))
                        .with(
                                "unit_nav",
                                Optional.ofNullable(share.unitNav(date))
                                        .map(BigDecimal::toPlainString)
                                        .orElse(null)))
                .toList();
    }
}
