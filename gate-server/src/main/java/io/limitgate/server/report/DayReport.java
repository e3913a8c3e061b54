package io.limitgate.server.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.reports.UncheckedClauses;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.RecordEvents;
import io.limitgate.server.events.RecordJson;
import io.limitgate.server.history.Moment;
import io.limitgate.server.history.Replayer;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Seal;
import io.limitgate.server.journal.Seals;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Sessions;
import io.limitgate.wire.EventDecoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Follows one trading day of the journal and writes down what a supervisor needs of it. */
public final class DayReport {
    private static final Set<String> CONTROLS =
            Set.of("approve", "decline", "exempt", "revoke_exemption", "kill_switch", "set_clock");
    private static final Set<String> QUESTIONS = Set.of("what_if", "max_quantity");
    private static final String GROUPS_PER_LIMIT = "10";

    private final ReportBook book;
    private final Replayer replayer;
    private final int day;
    private final RecordEvents events = new RecordEvents();
    private final Map<Result, Long> decisions = new EnumMap<>(Result.class);

    /** The last review of each class. */
    private final Map<String, JsonNode> reviews = new TreeMap<>();

    private DayReport(ReportBook book, Replayer replayer, int day) {
        this.book = book;
        this.replayer = replayer;
        this.day = day;
    }

    /** The last day that was closed, or with no close yet the day being traded. */
    public static int usualDay(DataFolder folder) {
        NavigableMap<Long, Seal> seals = Seals.in(folder.seals()).sound();
        return seals.isEmpty()
                ? Moment.END.stateIn(folder).engine().book().day().date()
                : Dates.parse(seals.lastEntry().getValue().date());
    }

    public static void write(DataFolder folder, int day, Path file) throws IOException {
        try (ReportBook book = new ReportBook();
                Replayer replayer = new Moment(Moment.Kind.DAY, day).approach(folder)) {
            new DayReport(book, replayer, day).fill();
            book.write(file);
        }
    }

    private void fill() {
        JournalRecord record;
        while ((record = replayer.read()) != null
                && replayer.day() <= day
                && !(replayer.day() == day && events.closesDay(record))) {
            replayer.follow(record);
            if (replayer.day() == day && record.isEvent() && record.result() != Result.ERROR) {
                note(record);
            }
        }
        if (replayer.day() != day) {
            throw new Refusal("the journal holds no trading day " + Dates.format(day));
        }
        addStanding();
        addUnchecked();
        summarise("Trading day 交易日", Dates.format(day));
        summarise("Closed 已日终", record == null ? "no 否" : "yes 是");
        summarise(
                "Last record 末条记录",
                String.valueOf(record == null ? replayer.machine().sequence() : record.sequence()));
        Map.of(Result.ACCEPT, "Accepted 通过", Result.HOLD, "Held 待处理", Result.REJECT, "Rejected 拒绝").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(label ->
                        summarise(label.getValue(), String.valueOf(decisions.getOrDefault(label.getKey(), 0L))));
        JsonNode register = record == null
                ? ask("breaches", Map.of())
                : Json.object(record.answer().report());
        List.of("breaches", "cured")
                .forEach(list -> register.path(list).forEach(breach -> book.add(Page.BREACHES, breach)));
        // A day's NAV is reviewed after its close.
        while ((record = replayer.read()) != null && !events.closesDay(record)) {
            noteReview(record);
        }
        reviews.values().forEach(review -> book.add(Page.REVIEWS, review));
    }

    private void summarise(String item, String value) {
        book.add(Page.SUMMARY, Json.tree(new Report().with("item", item).with("value", value)));
    }

    private JsonNode ask(String query, Map<String, String> fields) {
        return Json.tree(replayer.machine().engine().query(Sessions.ITSELF, query, fields));
    }

    private void addStanding() {
        replayer.machine().engine().book().funds().stream()
                .map(fund -> ask("limits", Map.of("fund", fund.code().toString(), "groups", GROUPS_PER_LIMIT))
                        .path("limits"))
                .flatMap(JsonNode::valueStream)
                .distinct()
                .forEach(limit -> book.add(Page.LIMITS, limit));
        ask("limits", Map.of("status", "over")).path("limits").forEach(limit -> book.add(Page.OVER, limit));
        replayer.machine()
                .engine()
                .book()
                .funds()
                .forEach(fund -> addCash(fund.code().toString()));
    }

    private void addUnchecked() {
        Exposure exposure = replayer.machine().engine().exposure();
        exposure.packs().compiled().forEach((name, pack) -> {
            String funds = exposure.book().funds().stream()
                    .filter(fund -> fund.packs().contains(name))
                    .map(fund -> fund.code().toString())
                    .collect(Collectors.joining(";"));
            for (Report clause : funds.isEmpty() ? List.<Report>of() : UncheckedClauses.of(pack)) {
                book.add(Page.UNCHECKED, Json.tree(clause.with("funds", funds)));
            }
        });
    }

    private void addCash(String fund) {
        for (JsonNode payment : ask("payments", Map.of("fund", fund)).path("payments")) {
            book.add(Page.PAYMENTS, payment);
            for (JsonNode claim : payment.path("settles")) {
                Report names = new Report()
                        .with("payment", payment.path("id").asText())
                        .with("settles", claim.path("id").asText());
                book.add(Page.SETTLED, Json.tree(names), claim, payment);
            }
        }
        for (JsonNode ladder :
                ask("ladder", Map.of("fund", fund, "detail", "true")).path("ladders")) {
            for (JsonNode step : ladder.path("days")) {
                book.add(Page.LADDER, step, ladder);
                step.path("obligations").forEach(obligation -> book.add(Page.OBLIGATIONS, obligation, step, ladder));
            }
        }
    }

    private void note(JournalRecord record) {
        noteReview(record);
        Event event = events.decode(record);
        boolean control = CONTROLS.contains(event.type());
        if (QUESTIONS.contains(event.type())) {
            return;
        }
        decisions.merge(record.result(), control ? 0L : 1L, Long::sum);
        if (!control && record.result() != Result.REJECT && record.result() != Result.HOLD) {
            return;
        }
        JsonNode json = RecordJson.of(record, event, record.answer());
        JsonNode answer = json.path("answer");
        if (control) {
            book.add(Page.APPROVALS, json, json.path("event"), answer);
        }
        for (JsonNode finding : answer.path("rules")) {
            JsonNode leg = json.path("event")
                    .path("orders")
                    .valueStream()
                    .filter(order -> order.path("id").equals(finding.path("order")))
                    .findFirst()
                    .orElse(json);
            book.add(
                    record.result() == Result.HOLD ? Page.APPROVALS : Page.REJECTIONS,
                    finding,
                    json,
                    leg,
                    json.path("event"),
                    answer);
        }
    }

    private void noteReview(JournalRecord record) {
        if (record.template() == EventDecoder.TEMPLATE_ID
                && record.result() != Result.ERROR
                && events.decode(record).type().equals("nav_review")) {
            JsonNode review = Json.object(record.answer().report());
            if (review.path("date").asText().equals(Dates.format(day))) {
                reviews.put(
                        review.path("fund").asText() + "\n"
                                + review.path("class").asText(),
                        review);
            }
        }
    }
}
