package io.limitgate.core.controls;

import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.FundExposure;
import io.limitgate.core.exposure.Limit;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Scope;
import java.util.List;
import java.util.stream.Stream;

/** Decides the events that work a kill switch, set the clock, or grant or revoke an exemption. */
public final class ControlDesk {
    private static final int MAX_EXEMPTIONS_PER_FUND = 32;
    private static final int MAX_EXEMPTION_DAYS = 366;
    private static final int MAX_REASON_LENGTH = 500;

    private final Exposure exposure;
    private final Controls controls;

    public ControlDesk(Exposure exposure, Controls controls) {
        this.exposure = exposure;
        this.controls = controls;
    }

    /** Reads the reason that every control must give. */
    public static String reason(Fields event) {
        if (event.required("reason").length() > MAX_REASON_LENGTH) {
            event.fault("reason", "is longer than " + MAX_REASON_LENGTH + " characters");
        } else if (event.has("reason") && event.text("reason").isBlank()) {
            event.fault("reason", "is blank");
        }
        return event.text("reason");
    }

    public SwitchChange killSwitch(Caller caller, Fields event) {
        caller.require(Role.OPERATOR);
        event.allowOnly("id", "fund", "mode", "reason", "by");
        Switch position = Switch.of(event.choice("mode", Mode.class), reason(event), caller.person(event));
        event.refuseIfFaulty();
        if (event.has("fund")) {
            return new SwitchChange(
                    caller.fundToActFor(exposure.book(), event.text("fund")).index(), position);
        }
        caller.requireActingForAll();
        return new SwitchChange(SwitchChange.WHOLE_GATE, position);
    }

    public ClockChange setClock(Call call, Fields event, Answer answer) {
        call.caller.require(Role.OPERATOR);
        call.caller.requireActingForAll();
        event.allowOnly("id", "reason", "by");
        reason(event);
        call.caller.person(event);
        event.refuseIfFaulty();
        long time = call.time - call.ahead;
        answer.report(new Report().with("from", Dates.formatTime(call.time)).with("to", Dates.formatTime(time)));
        return new ClockChange(time);
    }

    /** An exemption with an id that the fund already has takes its place. */
    public ExemptionChange exempt(Call call, Fields event, Answer answer) {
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
        checkExemptable(exemption.rule(), exemption.group().toString(), exposure.fund(fund.index()));
        if (controls.exemptions(fund).contains(exemption)) {
            answer.repeat(Text.EMPTY);
        }
        if (controls.exemptions(fund).stream()
                        .filter(each -> !each.id().equals(exemption.id()))
                        .count()
                >= MAX_EXEMPTIONS_PER_FUND) {
            throw new Refusal("a fund may have " + MAX_EXEMPTIONS_PER_FUND + " exemptions at a time");
        }
        return new ExemptionChange(fund.index(), exemption.id(), exemption);
    }

    private void checkExemptable(Text rule, String group, FundExposure fund) {
        boolean ofBand = rule.equals(BuiltIn.PRICE_BAND.rule());
        if (!ofBand && BuiltIn.IDS.contains(rule.toString())) {
            throw new Refusal(rule + " allows no exemption");
        }
        Stream<Rule> acrossFunds = Scope.ALL.stream()
                .flatMap(scope -> fund.holder(scope).limits().stream())
                .map(Limit::rule);
        List<Rule> stated = Stream.concat(fund.rules().stream(), acrossFunds)
                .filter(each -> each.reason().rule().equals(rule))
                .distinct()
                .toList();
        if (!ofBand && stated.isEmpty()) {
            throw new Refusal("no rule " + Names.quote(rule) + " binds fund "
                    + Names.quote(fund.fund().code()));
        }
        RuleGroups groups = new RuleGroups(exposure.book(), fund.fund());
        if (!group.isEmpty()
                && !(ofBand ? groups.isSecurity(group) : stated.stream().anyMatch(each -> groups.gives(each, group)))) {
            throw new Refusal(rule + " gives the group " + Names.quote(group)
                    + " to nothing in the book; write it as an answer names it, or leave it out");
        }
    }

    public ExemptionChange revoke(Caller caller, Fields event) {
        caller.require(Role.APPROVER);
        event.allowOnly("id", "fund", "reason", "by");
        String id = event.code("id");
        String code = event.code("fund");
        reason(event);
        caller.person(event);
        event.refuseIfFaulty();
        Fund fund = caller.fundToActFor(exposure.book(), code);
        if (controls.exemptions(fund).stream().noneMatch(each -> each.id().equals(id))) {
            throw new Refusal("fund " + Names.quote(code) + " has no exemption " + Names.quote(id));
        }
        return new ExemptionChange(fund.index(), id, null);
    }
}
