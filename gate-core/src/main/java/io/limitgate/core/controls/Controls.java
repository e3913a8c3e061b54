package io.limitgate.core.controls;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Move;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.exposure.Limit;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Stored;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Scope;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kill switches, exemptions and order times. They go by the fund's code, and so outlast any load. */
public final class Controls {
    private static final int MAX_EXEMPTIONS_PER_FUND = 32;
    private static final int MAX_EXEMPTION_DAYS = 366;
    private static final int MAX_REASON_LENGTH = 500;

    private final Map<String, OfFund> byCode = new TreeMap<>();
    private OfFund[] byIndex = new OfFund[0];
    private Switch gate = Switch.OPEN;

    /** These spare an order the look at its fund while no fund has a switch down, a rule on its rate or an exemption. */
    private boolean anyStopped;

    private boolean anyRate;
    private boolean anyExemption;

    private static final class OfFund {
        Switch position = Switch.OPEN;
        final List<Exemption> exemptions = new ArrayList<>();
        final OrderTimes times = new OrderTimes();

        void write(DataOutput out) throws IOException {
            position.write(out);
            times.write(out);
            Stored.writeAll(out, exemptions, Exemption::write);
        }

        static OfFund read(DataInput in) throws IOException {
            OfFund fund = new OfFund();
            fund.position = Switch.read(in);
            fund.times.read(in);
            fund.exemptions.addAll(Stored.readAll(in, Exemption::read));
            return fund;
        }
    }

    /** Follows a new book or new packs. */
    public void rebind(Exposure exposure) {
        Book book = exposure.book();

        byIndex = new OfFund[book.funds().size()];
        for (Fund fund : book.funds()) {
            OfFund controls = byCode.computeIfAbsent(fund.code().toString(), code -> new OfFund());
            controls.exemptions.removeIf(
                    exemption -> exemption.lastDay() < book.day().date());
            controls.times.resize(exposure.fund(fund.index()).longestRate());
            byIndex[fund.index()] = controls;
        }
        anyExemption = Arrays.stream(byIndex).anyMatch(fund -> !fund.exemptions.isEmpty());
        anyRate = exposure.oneFundOfEachProfile().stream().anyMatch(fund -> fund.longestRate() > 0);
        noteSwitches();
    }

    private void noteSwitches() {
        anyStopped =
                gate.mode() != Mode.OPEN || Arrays.stream(byIndex).anyMatch(fund -> fund.position.mode() != Mode.OPEN);
    }

    /** Why a kill switch stops this order, or null. */
    public @Nullable Reason stop(int fund, Move move) {
        if (!anyStopped) {
            return null;
        }
        Switch own = byIndex[fund].position;
        return gate.stops(move) ? gate.refusal() : own.stops(move) ? own.refusal() : null;
    }

    /** Asked only once a rule is broken. */
    public boolean exempts(Fund fund, Text rule, Text group, int day, long time) {
        if (!anyExemption) {
            return false;
        }
        List<Exemption> exemptions = byIndex[fund.index()].exemptions;
        for (int i = 0; i < exemptions.size(); i++) {
            if (exemptions.get(i).covers(rule, group, day, time)) {
                return true;
            }
        }
        return false;
    }

    public void noteOrder(int fund, long time) {
        if (anyRate) {
            byIndex[fund].times.add(time);
        }
    }

    public OrderTimes times(Fund fund) {
        return byIndex[fund.index()].times;
    }

    public Switch gateSwitch() {
        return gate;
    }

    public Switch fundSwitch(Fund fund) {
        return byIndex[fund.index()].position;
    }

    public List<Exemption> exemptions(Fund fund) {
        return byIndex[fund.index()].exemptions;
    }

    /** The reason that every control must give. */
    public static String reason(Fields event) {
        if (event.required("reason").length() > MAX_REASON_LENGTH) {
            event.fault("reason", "is longer than " + MAX_REASON_LENGTH + " characters");
        } else if (event.has("reason") && event.text("reason").isBlank()) {
            event.fault("reason", "is blank");
        }
        return event.text("reason");
    }

    public void killSwitch(Caller caller, Fields event, Book book) {
        caller.require(Role.OPERATOR);
        event.allowOnly("id", "fund", "mode", "reason", "by");
        Switch position = Switch.of(event.choice("mode", Mode.class), reason(event), caller.person(event));
        event.refuseIfFaulty();
        if (event.has("fund")) {
            byIndex[caller.fundToActFor(book, event.text("fund")).index()].position = position;
        } else {
            caller.requireActingForAll();
            gate = position;
        }
        noteSwitches();
    }

    /** An exemption with an id that the fund already has takes its place. */
    public void exempt(Call call, Fields event, Exposure exposure) {
        call.caller.require(Role.APPROVER);
        call.caller.requireNotTrading();
        event.allowOnly("id", "fund", "rule", "group", "until", "reason", "by");
        int today = exposure.book().day().date();
        int lastDay = Dates.parse(event.required("until"));
        long untilTime = lastDay == Dates.NONE ? Dates.parseTime(event.text("until")) : Long.MAX_VALUE;
        if (untilTime == Fixed.ABSENT) {
            event.badValue("until", "is not a date such as 2026-09-22, or a time such as 2026-09-22T15:00");
        } else {
            lastDay = lastDay == Dates.NONE
                    ? Math.max(today, Dates.of(Dates.local(untilTime).toLocalDate()))
                    : lastDay;
            if (lastDay < today || untilTime <= call.time || lastDay > today + MAX_EXEMPTION_DAYS) {
                event.badValue("until", "is past, or more than " + MAX_EXEMPTION_DAYS + " days ahead");
            }
        }
        Exemption exemption = new Exemption(
                event.code("id"),
                event.code("fund"),
                new Text(event.required("rule")),
                new Text(event.optionalCode("group")),
                lastDay,
                untilTime,
                reason(event),
                call.caller.person(event));
        event.refuseIfFaulty();
        Fund fund = call.caller.fundToActFor(exposure.book(), exemption.fund());
        checkExemptable(exemption.rule(), exposure.fund(fund.index()));
        List<Exemption> exemptions = exemptions(fund);
        if (exemptions.stream()
                        .filter(each -> !each.id().equals(exemption.id()))
                        .count()
                >= MAX_EXEMPTIONS_PER_FUND) {
            throw new Refusal("a fund may have " + MAX_EXEMPTIONS_PER_FUND + " exemptions at a time");
        }
        exemptions.removeIf(each -> each.id().equals(exemption.id()));
        exemptions.add(exemption);
        anyExemption = true;
    }

    private static void checkExemptable(Text rule, FundExposure fund) {
        if (rule.equals(BuiltIn.PRICE_BAND.rule())) {
            return;
        }
        if (BuiltIn.IDS.contains(rule.toString())) {
            throw new Refusal(rule + " allows no exemption");
        }
        Stream<Rule> acrossFunds = Scope.ALL.stream()
                .flatMap(scope -> fund.holder(scope).limits().stream())
                .map(Limit::rule);
        if (Stream.concat(fund.rules().stream(), acrossFunds)
                .noneMatch(each -> each.reason().rule().equals(rule))) {
            throw new Refusal("no rule " + Names.quote(rule) + " binds fund "
                    + Names.quote(fund.fund().code()));
        }
    }

    public void revoke(Caller caller, Fields event, Book book) {
        caller.require(Role.APPROVER);
        event.allowOnly("id", "fund", "reason", "by");
        String id = event.code("id");
        String fund = event.code("fund");
        reason(event);
        caller.person(event);
        event.refuseIfFaulty();
        if (!exemptions(caller.fundToActFor(book, fund))
                .removeIf(each -> each.id().equals(id))) {
            throw new Refusal("fund " + Names.quote(fund) + " has no exemption " + Names.quote(id));
        }
    }

    public void write(DataOutput out) throws IOException {
        gate.write(out);
        Stored.writeMap(out, byCode, OfFund::write);
    }

    public void read(DataInput in) throws IOException {
        gate = Switch.read(in);
        byCode.putAll(Stored.readMap(in, OfFund::read));
    }
}
