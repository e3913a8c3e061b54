package io.limitgate.core.payments;

import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Stored;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.terms.Terms;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A payment instruction as it was sent. An element that is left out is empty, zero or {@link Dates#NONE}.
 *
 * @param booked whether the book's payable already holds it
 * @param settles the fills, orders or dealings that it is for; if empty, any of its purpose
 */
public record Instruction(
        String sender,
        String purpose,
        long amount,
        String currency,
        int valueDate,
        @Nullable LocalTime payBy,
        String payerAccount,
        String payeeAccount,
        boolean booked,
        String shareClass,
        int baseDate,
        long distributableProfit,
        long reinvested,
        List<String> settles) {
    private static final int MOST_NAMES = 1_000;
    private static final int LONGEST_NAME = 128;

    /** Refuses a field that cannot be read. One that is missing is for the checks to reject. */
    public static Instruction of(Fields event) {
        event.allowOnly(
                "id",
                "fund",
                "sender",
                "purpose",
                "amount",
                "currency",
                "value_date",
                "pay_by",
                "payer_account",
                "payee_account",
                "booked",
                "class",
                "base_date",
                "distributable_profit",
                "reinvested",
                "settles");
        Instruction instruction = new Instruction(
                event.optionalCode("sender"),
                event.optionalCode("purpose").toLowerCase(Locale.ROOT),
                event.positive("amount", Fixed.AMOUNT_DECIMALS, 0),
                event.has("currency") ? event.optionalCode("currency").toUpperCase(Locale.ROOT) : Currency.CNY.code(),
                event.date("value_date"),
                time(event),
                event.optionalCode("payer_account"),
                event.optionalCode("payee_account"),
                event.flag("booked"),
                event.optionalCode("class"),
                event.date("base_date"),
                event.positive("distributable_profit", Fixed.AMOUNT_DECIMALS, 0),
                event.notNegative("reinvested", Fixed.AMOUNT_DECIMALS, 0),
                names(event));
        event.refuseIfFaulty();
        return instruction;
    }

    private static List<String> names(Fields event) {
        List<String> names =
                Names.split(event.text("settles")).stream().distinct().toList();
        if (event.has("settles")
                && (names.isEmpty()
                        || names.size() > MOST_NAMES
                        || names.stream().anyMatch(name -> name.length() > LONGEST_NAME))) {
            event.badValue("settles", "is not a list of 1 to " + MOST_NAMES + " ids, separated by semicolons");
        }
        return names;
    }

    private static @Nullable LocalTime time(Fields event) {
        try {
            return event.has("pay_by") ? LocalTime.parse(event.text("pay_by")) : null;
        } catch (DateTimeParseException bad) {
            event.badValue("pay_by", "is not a time such as 14:30");
            return null;
        }
    }

    List<String> missingElements() {
        Map<String, Boolean> present = Map.of(
                "purpose",
                !purpose.isEmpty(),
                "amount",
                amount > 0,
                "value_date",
                valueDate != Dates.NONE,
                "payer_account",
                !payerAccount.isEmpty(),
                "payee_account",
                !payeeAccount.isEmpty());
        return present.entrySet().stream()
                .filter(element -> !element.getValue())
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** The name of the fee that it pays, if that is its purpose. */
    public String fee() {
        return purpose.substring(0, purpose.length() - Terms.FEE_SUFFIX.length());
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(sender);
        out.writeUTF(purpose);
        out.writeLong(amount);
        out.writeUTF(currency);
        out.writeInt(valueDate);
        out.writeUTF(Objects.toString(payBy, ""));
        out.writeUTF(payerAccount);
        out.writeUTF(payeeAccount);
        out.writeBoolean(booked);
        out.writeUTF(shareClass);
        out.writeInt(baseDate);
        out.writeLong(distributableProfit);
        out.writeLong(reinvested);
        Stored.writeAll(out, settles, (name, to) -> to.writeUTF(name));
    }

    /** One from a snapshot of format 1 names nothing that it settles. */
    static Instruction read(DataInput in, boolean withNames) throws IOException {
        return new Instruction(
                in.readUTF(),
                in.readUTF(),
                in.readLong(),
                in.readUTF(),
                in.readInt(),
                time(Fields.of(Map.of("pay_by", in.readUTF()))),
                in.readUTF(),
                in.readUTF(),
                in.readBoolean(),
                in.readUTF(),
                in.readInt(),
                in.readLong(),
                in.readLong(),
                withNames ? Stored.readAll(in, from -> from.readUTF()) : List.of());
    }
}
