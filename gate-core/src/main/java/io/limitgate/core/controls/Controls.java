package io.limitgate.core.controls;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Move;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Stored;
import io.limitgate.core.input.Text;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The kill switches, exemptions and order times. They go by the fund's code, and so outlast any load. */
public final class Controls {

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

    public void apply(SwitchChange change) {
        if (change.fund() == SwitchChange.WHOLE_GATE) {
            gate = change.position();
        } else {
            byIndex[change.fund()].position = change.position();
        }
        noteSwitches();
    }

    public void apply(ExemptionChange change) {
        List<Exemption> exemptions = byIndex[change.fund()].exemptions;
        exemptions.removeIf(each -> each.id().equals(change.id()));
        Exemption granted = change.exemption();
        if (granted != null) {
            exemptions.add(granted);
            anyExemption = true;
        }
    }

    public void apply(ClockChange change) {
        byCode.values().forEach(fund -> fund.times.pullBackTo(change.time()));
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
