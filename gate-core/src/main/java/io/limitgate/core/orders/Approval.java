package io.limitgate.core.orders;

import io.limitgate.core.outcomes.Change;
import io.limitgate.core.requests.OrderReference;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Settles what is held under the id of an order, a basket or an amendment.
 *
 * @param owner the client that sent it; empty for the approver itself
 * @param verdict {@code WORKING} if it is approved and passes its checks again; else {@code REJECTED} or {@code DECLINED}
 */
public record Approval(String owner, String id, OrderState verdict) implements Change {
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
    }

    public static Approval read(DataInput in) throws IOException {
        return new Approval(in.readUTF(), in.readUTF(), OrderState.valueOf(in.readUTF()));
    }
}
