package io.limitgate.core.support;

import static io.limitgate.core.support.TestGate.event;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Draws kill switches and exemptions. It lifts each before long, so that the day goes on trading. */
final class RandomControls {
    private final RandomDay day;
    private final Deque<String> toLift = new ArrayDeque<>();

    RandomControls(RandomDay day) {
        this.day = day;
    }

    TestEvent next() {
        if (!toLift.isEmpty()) {
            return event(toLift.remove() + " reason=test");
        }
        return event((day.between(0, 3) == 0 ? killSwitch() : exemption()) + " reason=test");
    }

    private String killSwitch() {
        String killSwitch = "kill_switch" + (day.between(0, 5) == 0 ? "" : " fund=" + day.fund());
        toLift.add(killSwitch + " mode=open");
        return killSwitch + " mode=" + day.pick(List.of("halted", "reduce_only"));
    }

    /** Some are left to run out. */
    private String exemption() {
        String named = " id=" + day.id("x") + " fund=" + day.fund();
        if (day.between(0, 3) > 0) {
            toLift.add("revoke_exemption" + named);
        }
        return "exempt" + named + " rule="
                + day.pick(List.of("price-band", "scope", "single-issuer", "single-issuer group=C1", "pair-float-all"))
                + " until=" + day.date(day.between(0, 4)) + day.pick(List.of("", "T15:00"));
    }
}
