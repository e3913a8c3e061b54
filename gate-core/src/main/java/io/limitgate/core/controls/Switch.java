package io.limitgate.core.controls;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Move;
import io.limitgate.core.rules.BuiltIn;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The position of one kill switch, and who put it there. */
public record Switch(Mode mode, String reason, String by, Reason refusal) {
    static final Switch OPEN = of(Mode.OPEN, "", "");

    public static Switch of(Mode mode, String reason, String by) {
        Words detail = mode == Mode.HALTED
                ? Words.of("trading is halted: " + reason, "交易已暂停：" + reason)
                : Words.of("only orders that reduce a position pass: " + reason, "仅允许减仓：" + reason);
        return new Switch(mode, reason, by, BuiltIn.KILL_SWITCH.saying(detail));
    }

    boolean stops(Move move) {
        return mode != Mode.OPEN && (mode == Mode.HALTED || move.opens());
    }

    public Report report() {
        return new Report().with("mode", mode).with("reason", reason).with("by", by);
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(mode.name());
        out.writeUTF(reason);
        out.writeUTF(by);
    }

    static Switch read(DataInput in) throws IOException {
        return of(Mode.valueOf(in.readUTF()), in.readUTF(), in.readUTF());
    }
}
