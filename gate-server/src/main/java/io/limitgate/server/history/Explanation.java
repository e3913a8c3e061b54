package io.limitgate.server.history;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.RecordEvents;
import io.limitgate.server.events.RecordJson;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalReader;
import io.limitgate.server.journal.Seal;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.RequestReader;
import io.limitgate.wire.AmendDecoder;
import io.limitgate.wire.BasketDecoder;
import io.limitgate.wire.OrderDecoder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;

/** A past decision, with the arithmetic and the holdings and working orders behind it as they stood. */
public final class Explanation {
    private Explanation() {}

    /**
     * Explains the latest order, basket or amendment with that id.
     *
     * @param client empty for any
     * @param day a trading day, or {@link Dates#NONE} for any
     */
    public static ObjectNode of(DataFolder folder, String id, String client, int day) {
        List<Long> found = find(folder.requireJournal(), id, client, day);
        if (found.isEmpty()) {
            throw new Refusal("the journal has no decision on order " + Names.quote(id)
                    + (client.isEmpty() && day == Dates.NONE ? "" : " of that client or day"));
        }
        long sequence = found.get(found.size() - 1);
        try (Replayer replayer = Replayer.before(folder, sequence - 1)) {
            Machine machine = replayer.advanceTo(sequence - 1);
            JournalRecord record = requireNonNull(replayer.read());
            Event event = new RecordEvents().decode(record);
            ObjectNode json = RecordJson.of(record, event, record.answer()).put("date", Dates.format(replayer.day()));
            json.set("limits", Json.MAPPER.valueToTree(limits(machine, record, id)));
            return json.set("other_sequences", Json.MAPPER.valueToTree(found.subList(0, found.size() - 1)));
        }
    }

    /** The first decision on the id for each client and day; later ones are resends. */
    private static List<Long> find(DataFolder folder, String id, String client, int day) {
        NavigableMap<Long, Seal> seals = Seal.readAll(folder.seals());
        int openDay = day == Dates.NONE || seals.values().stream().anyMatch(seal -> Dates.parse(seal.date()) == day)
                ? Dates.NONE
                : Moment.END.stateIn(folder).engine().book().day().date();
        List<Long> found = new ArrayList<>();
        Set<String> clientsToday = new HashSet<>();
        RecordEvents events = new RecordEvents();
        try (JournalReader reader =
                new JournalReader(folder, folder.segments().get(0).firstSequence())) {
            for (JournalRecord record; (record = reader.next()) != null; ) {
                if (events.closesDay(record)) {
                    clientsToday.clear();
                }
                if (record.result().compareTo(Result.REJECT) > 0
                        || !(client.isEmpty() || client.equals(record.client()))) {
                    continue;
                }
                Event event = events.decode(record);
                if (!event.type().equals("what_if")
                        && event.parts().anyMatch(part -> id.equals(part.get("id")))
                        && !record.answer().isRepeat()
                        && clientsToday.add(record.client())) {
                    Map.Entry<Long, Seal> seal = seals.ceilingEntry(record.sequence());
                    if (day == Dates.NONE
                            || day
                                    == (seal == null
                                            ? openDay
                                            : Dates.parse(seal.getValue().date()))) {
                        found.add(record.sequence());
                    }
                }
            }
        }
        return found;
    }

    private static List<Report> limits(Machine machine, JournalRecord record, String id) {
        RequestReader reader = new RequestReader();
        Call call = new Call();
        call.caller = Caller.trusted(record.client());
        call.time = record.time();
        int template = reader.wrap(record.buffer(), record.requestOffset(), record.requestLength());
        if (template == OrderDecoder.TEMPLATE_ID) {
            reader.readOrder();
            return machine.engine().explain(call, reader.order);
        }
        if (template == AmendDecoder.TEMPLATE_ID) {
            reader.readAmendment();
            return machine.engine().explain(call, reader.amendment);
        }
        if (template != BasketDecoder.TEMPLATE_ID) {
            return List.of();
        }
        // This machine is thrown away, so each leg can be left working for those after it to see.
        reader.readBasket();
        List<Report> limits = new ArrayList<>();
        for (int i = 0; i < reader.basket.size(); i++) {
            OrderRequest leg = reader.basket.leg(i);
            if (id.equals(reader.basket.id.toString()) || id.equals(leg.id.toString())) {
                machine.engine()
                        .explain(call, leg)
                        .forEach(limit -> limits.add(limit.with("order", leg.id.toString())));
            }
            machine.engine().order(call, leg);
        }
        return limits;
    }
}
