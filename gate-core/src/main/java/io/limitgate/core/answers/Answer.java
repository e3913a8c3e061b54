package io.limitgate.core.answers;

import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import org.jspecify.annotations.Nullable;

/** The engine's answer to one command. The engine reuses it, so it holds only until the next. */
public final class Answer {
    private final Findings findings = new Findings();
    private Result result = Result.OK;
    private long quantity = Fixed.ABSENT;
    private int leg;
    private @Nullable Report report;
    private boolean repeat;
    private Text state = Text.EMPTY;

    public Answer reset() {
        findings.truncate(0);
        result = Result.OK;
        quantity = Fixed.ABSENT;
        leg = 0;
        report = null;
        repeat = false;
        return this;
    }

    /** Becomes a copy of another. */
    public Answer set(Answer other) {
        reset().findings.addAll(other.findings, 0, other.findings.size());
        result = other.result;
        quantity = other.quantity;
        report = other.report;
        repeat = other.repeat;
        state = other.state;
        return this;
    }

    public Result result() {
        return result;
    }

    public Answer result(Result newResult) {
        result = newResult;
        return this;
    }

    /** The most that would be accepted, or {@link Fixed#ABSENT}. */
    public long quantity() {
        return quantity;
    }

    public Answer quantity(long newQuantity) {
        quantity = newQuantity;
        return this;
    }

    /** Whether its id had been sent before, so that it is the first answer again and nothing has changed. */
    public boolean isRepeat() {
        return repeat;
    }

    /** Returns where the order or payment of a repeat stands now; for any other answer the empty text. */
    public Text state() {
        return repeat ? state : Text.EMPTY;
    }

    public Answer repeat(Text presentState) {
        repeat = true;
        state = presentState;
        return this;
    }

    public Findings findings() {
        return findings;
    }

    /** The basket leg that findings from now on are about. */
    public void leg(int newLeg) {
        leg = newLeg;
    }

    public void add(Reason reason, Severity severity, Text group) {
        add(reason, severity, group, Fixed.ABSENT, Fixed.ABSENT);
    }

    public void add(Reason reason, Severity severity, Text group, long top, long bottom) {
        findings.add(reason, severity, group, top, bottom, leg);
    }

    public @Nullable Report report() {
        return report;
    }

    public Answer report(Report newReport) {
        report = newReport;
        return this;
    }
}
