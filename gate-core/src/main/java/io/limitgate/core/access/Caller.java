package io.limitgate.core.access;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A client and its rights. They reach the engine through the journal, so a replay refuses what the gate refused. */
public final class Caller {
    /** Stands for every fund in a list of funds. */
    public static final String EVERY_FUND = "*";

    private final Text name;
    private final long idSpace;
    private final boolean authenticated;
    private final Set<Role> roles = EnumSet.noneOf(Role.class);
    private final Set<String> actsFor;
    private final Set<String> sees;
    private final boolean actsForAll;
    private final boolean seesAll;

    /** A caller sees the funds that it acts for, and those in {@code sees}. */
    public Caller(
            String name,
            boolean authenticated,
            Collection<Role> roles,
            Collection<String> actsFor,
            Collection<String> sees) {
        this.name = new Text(name);
        this.idSpace = Code.of(name).hash();
        this.authenticated = authenticated;
        this.roles.addAll(roles);
        this.actsFor = new LinkedHashSet<>(actsFor);
        this.sees = new LinkedHashSet<>(sees);
        actsForAll = actsFor.contains(EVERY_FUND);
        seesAll = actsForAll || sees.contains(EVERY_FUND);
    }

    /** A caller of a gate that has no credentials. */
    public static Caller trusted(String name) {
        return new Caller(name, false, List.of(Role.values()), List.of(EVERY_FUND), List.of());
    }

    public Text name() {
        return name;
    }

    /** Keeps this client's ids apart from every other's. */
    public long idSpace() {
        return idSpace;
    }

    public boolean authenticated() {
        return authenticated;
    }

    public Set<Role> roles() {
        return roles;
    }

    public Set<String> actsFor() {
        return actsFor;
    }

    public Set<String> sees() {
        return sees;
    }

    public boolean seesAll() {
        return seesAll;
    }

    public boolean sees(String fund) {
        return seesAll || actsFor.contains(fund) || sees.contains(fund);
    }

    public void require(Role role) {
        if (!roles.contains(role)) {
            throw denial("lacks the role " + Names.of(role));
        }
    }

    /** An exemption would let a client with both roles pass its own orders. */
    public void requireNotTrading() {
        if (authenticated && roles.contains(Role.TRADER)) {
            throw denial("is a trader, and so may not grant an exemption");
        }
    }

    /** Says the same of a fund that is not in the book, so that it tells nothing about others. */
    public void requireActingFor(@Nullable Fund fund) {
        if (!actsForAll && (fund == null || !actsFor.contains(fund.code().toString()))) {
            throw denial("may not act for that fund");
        }
    }

    /** The same by index, which is below zero for a fund that is not in the book. */
    public void requireActingFor(Book book, int fund) {
        if (!actsForAll) {
            requireActingFor(fund < 0 ? null : book.funds().get(fund));
        }
    }

    public void requireActingForAll() {
        if (!actsForAll) {
            throw denial("may act only for some funds, and this affects all");
        }
    }

    public Fund fundToActFor(Book book, String code) {
        requireActingFor(book.fund(Code.of(code)));
        return book.requireFund(code);
    }

    /** The fund with this code, or with no code all that the caller sees. */
    public List<Fund> fundsToSee(Book book, String code) {
        if (code.isEmpty()) {
            return book.funds().stream()
                    .filter(fund -> sees(fund.code().toString()))
                    .toList();
        }
        if (!sees(code)) {
            throw denial("may not see that fund");
        }
        return List.of(book.requireFund(code));
    }

    /** The person behind a control: a client with credentials is itself, and any other may name someone. */
    public String person(Fields event) {
        String named = event.optionalCode("by");
        if (authenticated && !named.isEmpty() && !named.equals(name.toString())) {
            event.badValue("by", "is not the client that logged on");
        }
        return named.isEmpty() ? name.toString() : named;
    }

    private Refusal denial(String cause) {
        return new Refusal("client " + Names.quote(name) + " " + cause);
    }

    /** Whether an error's message says that this caller lacks a right. */
    public boolean isDenial(String message) {
        return message.startsWith(denial("").getMessage());
    }
}
