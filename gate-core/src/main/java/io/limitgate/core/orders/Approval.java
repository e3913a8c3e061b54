package io.limitgate.core.orders;

import io.limitgate.core.input.Stored;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.requests.OrderReference;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Settles what is held under the id of an order, a basket or an amendment.
 *
 * @param owner the client that sent it; empty for the approver itself
 * @param verdict {@code WORKING} if it is approved and passes its checks again; else {@code REJECTED} or {@code DECLINED}
 * @param prices the fresh ones of each order or of the amendment; or empty, where they stay as they were
 */
public record Approval(String owner, String id, OrderState verdict, List<Prices> prices) implements Change {
    /** An order's holding counts at the first price, and its cash at the second. */
    public record Prices(long price, long cashPrice) {}

    OrderReference reference() {
        OrderReference reference = new OrderReference();
        reference.id.set(id);
        reference.owner.set(owner);
        return reference;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeUTF(owner);
        out.writeUTF(id);
        out.writeUTF(verdict.name());
        Stored.writeAll(out, prices, (each, to) -> {
            to.writeLong(each.price());
            to.writeLong(each.cashPrice());
        });
    }

    public static Approval read(DataInput in) throws IOException {
        return new Approval(
                in.readUTF(),
                in.readUTF(),
                OrderState.valueOf(in.readUTF()),
                Stored.readAll(in, from -> new Prices(from.readLong(), from.readLong())));
    }
}
