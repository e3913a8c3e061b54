package io.limitgate.core.orders;

import io.limitgate.core.Engine;
import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.book.Book;
import io.limitgate.core.breaches.Register;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Pushes;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Stored;
import io.limitgate.core.payments.Payment;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.requests.OrderTerms;
import io.limitgate.core.settlement.Dealings;
import io.limitgate.core.settlement.Flow;
import io.limitgate.core.settlement.TradeFlows;
import io.limitgate.core.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** Describes all of an engine's state that a snapshot of format 1 holds, so that one can be compared with its journal. */
public final class FirstFormat {
    private FirstFormat() {}

    public static List<String> describe(Engine engine) {
        State state = engine.state();
        Book book = engine.book();
        List<String> lines = new ArrayList<>(List.of(
                "tables " + digest(new Bundle(book.describe(), engine.packs().sources()), Bundle::write),
                "holdings " + digest(book, Book::writeHoldings),
                "pushes " + digest(engine.exposure().ledger().pushes(), Pushes::write),
                "controls " + digest(state.controls(), Controls::write),
                "register " + digest(state.register(), Register::write)));
        book.funds()
                .forEach(fund -> describe(
                        FundView.of(engine.exposure(), fund), state.backOffice().treasury(fund), lines));
        DayRecords records = engine.orders().records;
        records.forEach(record -> lines.add(describe(records, record)));
        for (int slot = 0; slot < engine.orders().workingCount(); slot++) {
            WorkingOrder order = engine.orders().working(slot);
            boolean amended = order.amendment != WorkingOrder.Amendment.NONE;
            lines.add(List.of(
                            records.id(order.record),
                            order.owner,
                            order.quantity,
                            order.filled,
                            order.limitPrice,
                            order.price,
                            order.cashPrice,
                            order.amendment)
                    + (amended
                            ? " "
                                    + List.of(
                                            records.id(order.amendmentRecord),
                                            order.amendedQuantity,
                                            order.amendedLimitPrice,
                                            order.amendedPrice,
                                            order.amendedCashPrice)
                            : ""));
        }
        return lines;
    }

    /** That format has sums of trades where the journal has each fill, and does not say which a payment settles. */
    @SuppressWarnings("deprecation")
    private static void describe(FundView fund, Treasury treasury, List<String> lines) {
        lines.add(List.of(
                        fund.code(),
                        digest(treasury.accounts(), FundAccounts::write),
                        digest(treasury.dealings(), Dealings::write),
                        new TradeFlows(treasury.ledger()).all(fund),
                        treasury.ledger().all().stream()
                                .filter(each -> !each.kind().isTrade())
                                .sorted(Comparator.comparingInt(Obligation::date))
                                .map(Flow::of)
                                .toList())
                .toString());
        for (Payment payment : treasury.payments()) {
            lines.add(Arrays.asList(
                            payment.owner,
                            payment.id,
                            payment.instruction,
                            payment.state,
                            payment.received,
                            payment.late,
                            payment.reserved(),
                            payment.owed,
                            payment.changedOn,
                            payment.objection)
                    .toString());
        }
    }

    private static String describe(DayRecords records, int record) {
        Answer first = new Answer();
        records.firstAnswer(record, first);
        List<Object> facts = new ArrayList<>(List.of(
                records.id(record),
                records.kind(record),
                records.word(record, RecordDescriptor.CONTENT_WORD),
                records.state(record),
                first.result(),
                first.quantity(),
                digest(first.findings(), Findings::write)));
        if (records.kind(record) == DayRecords.Kind.ORDER) {
            OrderTerms terms = new OrderTerms();
            records.readTerms(record, terms);
            long[] words = new long[Math.max(terms.words(), 4)];
            terms.write(words, 0);
            facts.addAll(List.of(
                    records.fund(record), records.security(record), records.move(record), Arrays.toString(words)));
        } else if (records.kind(record) != DayRecords.Kind.FILL) {
            IntStream.range(0, records.legCount(record))
                    .forEach(leg -> facts.add(records.id(records.leg(record, leg))));
        }
        return facts.toString();
    }

    private static <T> UUID digest(T part, Stored.ItemWriter<T> writer) {
        return UUID.nameUUIDFromBytes(Stored.bytesOf(part, writer));
    }
}
