package io.limitgate.core;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Aliases;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.BookCopy;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.book.Fund;
import io.limitgate.core.exposure.CatchUp;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.core.loads.BookDifferences;
import io.limitgate.core.loads.OpeningBooks;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.packs.Packs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The totals for a load that is still to come, counted while orders go on. Call {@link #copySome} until it is done,
 * then {@link #count} on another thread, then {@link #catchUpSome} until the load arrives. All but the count are short,
 * and belong to the engine's thread; the caller must hand over safely between the two.
 *
 * <p>It only saves time: the load has the same outcome without it. So a draft that meets any trouble, or any change
 * other than trades, prices and balances, simply closes.
 */
public final class Draft {
    private static final int FIRST_BUDGET = 96;

    private final Bundle bundle;
    private final Packs packs;
    private final OrderBook orders;
    private final int spareCells;
    private final CatchUp catchUp;
    private final BookCopy copy;
    private final BitSet loadedPrices = new BitSet();
    private final List<BitSet> differing = new ArrayList<>();
    private @Nullable Exposure counted;
    private @Nullable Aliases aliases;
    private long digest;
    private int steps;
    private boolean open = true;
    private boolean used;

    Draft(Bundle bundle, Exposure live, OrderBook orders, int spareCells) {
        this.bundle = bundle;
        this.orders = orders;
        this.spareCells = spareCells;
        packs = live.packs();
        catchUp = new CatchUp(live, bundle.has("book"));
        copy = new BookCopy(live.book());
    }

    /** False once its load has come, or it has become useless. */
    public boolean isOpen() {
        return open;
    }

    /** Whether its load has taken its totals. */
    public boolean wasUsed() {
        return used;
    }

    /** Says whether there is more to copy. */
    public boolean copySome() {
        return open && copy.step();
    }

    /** Does the long part. It refuses a load that is at fault. */
    public void count() {
        Packs loaded = packs.with(bundle.packs());
        Book before = copy.finish();
        Book book = bundle.tables().isEmpty() ? before : BookLoader.load(bundle, before, true);
        Table securities = bundle.table("securities");
        if (bundle.has("book") || securities.columns().contains("price")) {
            securities.asMaps().stream()
                    .mapToInt(row -> before.securities().indexOf(Code.of(row.getOrDefault("security", ""))))
                    .filter(index -> index >= 0)
                    .forEach(loadedPrices::set);
        }
        aliases = Aliases.of(bundle, bundle.has("book") ? book : before);
        if (bundle.has("book")) {
            digest = OpeningBooks.digestOf(book);
            before.funds().forEach(fund -> differing.add(BookDifferences.securitiesOf(before, book, fund.index())));
        }
        counted = new Exposure(book, loaded, spareCells);
    }

    Aliases aliases() {
        return requireNonNull(aliases);
    }

    /** Returns the digest of a whole book, as {@link OpeningBooks} takes it. */
    long digest() {
        return digest;
    }

    /** Once it has finished a whole book, returns the securities in which a fund can differ from that. */
    BitSet mayDiffer(Fund fund) {
        BitSet securities = differing.get(fund.index());
        securities.or(catchUp.holdingsChanged(fund.index()));
        return securities;
    }

    /** Says whether it is still behind. Its steps lengthen slowly, so that it overtakes any flow of orders. */
    public boolean catchUpSome() {
        try {
            int budget = FIRST_BUDGET + steps++ / 16;
            Exposure exposure = requireNonNull(counted);
            return open && (catchUp.step(exposure, loadedPrices, budget) || orders.reserveAlsoIn(exposure, budget));
        } catch (Refusal tooLarge) {
            close();
            return false;
        }
    }

    /** The totals as the load would count them now, with the working orders; or null if this is no draft of it. */
    @Nullable
    Exposure finish(Bundle load) {
        if (!open || steps == 0 || !load.equals(bundle)) {
            return null;
        }
        try {
            Exposure exposure = requireNonNull(counted);
            catchUp.finish(exposure, loadedPrices);
            orders.reserveAlsoIn(exposure, Integer.MAX_VALUE);
            used = true;
            return exposure;
        } catch (Refusal tooLarge) {
            return null;
        } finally {
            close();
        }
    }

    public void close() {
        if (open) {
            open = false;
            catchUp.close();
            orders.stopReservingElsewhere();
        }
    }
}
