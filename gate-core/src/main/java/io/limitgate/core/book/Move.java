package io.limitgate.core.book;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a trade does to a portfolio: units leave one lot, enter another, or both. Snapshots store the ordinal. */
public enum Move {
    ADD(null, Lot.FREE),
    ADD_LOCKED(null, Lot.LOCKED),
    ADD_FINANCED(null, Lot.FINANCED),
    REMOVE(Lot.FREE, null),
    REMOVE_FINANCED(Lot.FINANCED, null),
    OPEN_SHORT(null, Lot.SHORT),
    CLOSE_SHORT(Lot.SHORT, null),
    LEND_OUT(Lot.FREE, Lot.LENT),
    RECALL(Lot.LENT, Lot.FREE),
    SUBSCRIBE(null, Lot.FREE),
    SUBSCRIBE_LOCKED(null, Lot.LOCKED);

    public static final List<Move> ALL = List.of(values());

    private static final int SIDES = Side.ALL.size();

    /** This holds what {@link #plain} gives, by type and then by side. */
    private static final @Nullable Move[] PLAIN = Arrays.stream(SecurityType.values())
            .flatMap(type -> Side.ALL.stream().map(side -> plain(side, type)))
            .toArray(Move[]::new);

    private final @Nullable Lot from;
    private final @Nullable Lot to;

    Move(@Nullable Lot from, @Nullable Lot to) {
        this.from = from;
        this.to = to;
    }

    /** Refuses a side that the type cannot be traded on. */
    public static Move of(Side side, SecurityType type, boolean locked, boolean financed) {
        Move plain = PLAIN[type.ordinal() * SIDES + side.ordinal()];
        if (plain == null) {
            throw new Refusal("side " + Names.of(side) + " does not apply to type " + Names.of(type));
        }
        if (!locked && !financed) {
            return plain;
        }
        Move special = locked && financed ? null : locked ? plain.locked() : plain.financed();
        if (special == null || !special.appliesTo(type)) {
            throw new Refusal((financed ? "financed" : "locked_until") + " does not apply to this " + Names.of(side));
        }
        return special;
    }

    private static @Nullable Move plain(Side side, SecurityType type) {
        Accounting accounting = type.accounting();
        boolean paidFor = accounting == Accounting.ASSET || accounting == Accounting.CONTRACT;
        return switch (side) {
            case BUY -> paidFor ? ADD : null;
            case SELL -> accounting != Accounting.FUTURE ? REMOVE : null;
            case SUBSCRIBE -> type.isShare() ? SUBSCRIBE : null;
            case BORROW -> accounting == Accounting.BORROWING ? ADD : null;
            case LEND -> type == SecurityType.REVERSE_REPO ? ADD : type.allows(Lot.LENT) ? LEND_OUT : null;
            case RECALL -> type.allows(Lot.LENT) ? RECALL : null;
            case OPEN_LONG -> accounting.isDerivative() ? ADD : null;
            case CLOSE_LONG -> accounting.isDerivative() ? REMOVE : null;
            case OPEN_SHORT -> accounting.isDerivative() ? OPEN_SHORT : null;
            case CLOSE_SHORT -> accounting.isDerivative() ? CLOSE_SHORT : null;
        };
    }

    /** A guess that needs no look at the security, for loading the right rows early. */
    public static Move likely(Side side) {
        return side == Side.SELL ? REMOVE : ADD;
    }

    /** The same purchase into a locked lot, or null if this is no purchase. */
    public @Nullable Move locked() {
        return to == Lot.LOCKED ? this : this == ADD ? ADD_LOCKED : this == SUBSCRIBE ? SUBSCRIBE_LOCKED : null;
    }

    private @Nullable Move financed() {
        return this == ADD ? ADD_FINANCED : this == REMOVE ? REMOVE_FINANCED : null;
    }

    public boolean appliesTo(SecurityType type) {
        return (from == null || type.allows(from))
                && (to == null || type.allows(to))
                && (!subscribes() || type.allows(Lot.LENT));
    }

    /** The usual name of this move for a type. */
    public Side side(SecurityType type) {
        boolean derivative = type.accounting().isDerivative();
        return switch (this) {
            case ADD, ADD_LOCKED, ADD_FINANCED -> {
                if (type.accounting() == Accounting.BORROWING) {
                    yield Side.BORROW;
                }
                yield type == SecurityType.REVERSE_REPO ? Side.LEND : derivative ? Side.OPEN_LONG : Side.BUY;
            }
            case REMOVE, REMOVE_FINANCED -> derivative ? Side.CLOSE_LONG : Side.SELL;
            case OPEN_SHORT -> Side.OPEN_SHORT;
            case CLOSE_SHORT -> Side.CLOSE_SHORT;
            case LEND_OUT -> Side.LEND;
            case RECALL -> Side.RECALL;
            case SUBSCRIBE, SUBSCRIBE_LOCKED -> Side.SUBSCRIBE;
        };
    }

    public @Nullable Lot from() {
        return from;
    }

    public @Nullable Lot to() {
        return to;
    }

    /** The lot that rules about the order see. */
    public Lot lot() {
        return to == null || this == RECALL ? requireNonNull(from) : to;
    }

    public boolean subscribes() {
        return this == SUBSCRIBE || this == SUBSCRIBE_LOCKED;
    }

    /** Whether it takes a risk on rather than off. */
    public boolean opens() {
        return to != null && this != RECALL;
    }

    /** 1 if it buys in the market, −1 if it sells, and 0 for a loan of securities. */
    public int direction() {
        if (from != null && to != null) {
            return 0;
        }
        return (to != null) == (lot() != Lot.SHORT) ? 1 : -1;
    }

    /** Whether it repays, or is repaid, a repo or a loan of cash or securities. */
    public boolean endsLoan(SecurityType type) {
        return this == RECALL || (this == REMOVE && type.isRepoOrLoan());
    }

    /**
     * Whether an order's cash counts at its limit price even where its holding counts at the last price. That is so for a
     * buy, a written contract, and a sale that may cost money.
     */
    public boolean paysAtLimit(SecurityType type) {
        return direction() > 0
                ? !type.isPrincipal()
                : type.mayBeNegative() || (this == OPEN_SHORT && type.accounting() == Accounting.CONTRACT);
    }

    /** The account that pays or is paid. */
    public Account account() {
        return lot() == Lot.FINANCED ? Account.MARGIN_LOAN : Account.CASH;
    }

    /** How that account moves with the trade's value: by just what leaves NAV as it was. */
    public int accountSign(Accounting accounting) {
        return account().isLiability() ? -cashSign(accounting) : cashSign(accounting);
    }

    /** Returns 1 if the trade brings money in, −1 if it costs money, and 0 if neither. */
    public int cashSign(Accounting accounting) {
        return (from == null ? 0 : accounting.sign(from)) - (to == null ? 0 : accounting.sign(to));
    }
}
