package io.limitgate.core.answers;

import io.limitgate.core.input.Text;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * The fixed part of a finding. It is made ahead of any order, so that a rejection allocates nothing.
 *
 * @param acrossFunds whether its figures add up other funds' holdings, which not every caller may see
 */
public record Reason(
        Text rule,
        Text clause,
        Words title,
        Words detail,
        Text limit,
        Direction direction,
        Unit unit,
        boolean acrossFunds) {

    /** A reason with no figures. */
    public static Reason of(String rule, String clause, Words title, Words detail) {
        return new Reason(new Text(rule), new Text(clause), title, detail, Text.EMPTY, Direction.MAX, Unit.NONE, false);
    }

    public Reason saying(Words newDetail) {
        return new Reason(rule, clause, title, newDetail, limit, direction, unit, acrossFunds);
    }

    public Reason limitedTo(Direction newDirection, String newLimit, Unit newUnit, boolean newAcrossFunds) {
        return new Reason(rule, clause, title, detail, new Text(newLimit), newDirection, newUnit, newAcrossFunds);
    }

    public void write(DataOutput out) throws IOException {
        for (Text text : List.of(rule, clause, title.en(), title.zh(), detail.en(), detail.zh(), limit)) {
            out.writeUTF(text.toString());
        }
        out.writeUTF(direction.name());
        out.writeUTF(unit.name());
        out.writeBoolean(acrossFunds);
    }

    public static Reason read(DataInput in) throws IOException {
        return new Reason(
                new Text(in.readUTF()),
                new Text(in.readUTF()),
                Words.of(in.readUTF(), in.readUTF()),
                Words.of(in.readUTF(), in.readUTF()),
                new Text(in.readUTF()),
                Direction.valueOf(in.readUTF()),
                Unit.valueOf(in.readUTF()),
                in.readBoolean());
    }
}
