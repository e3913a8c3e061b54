package io.limitgate.core.requests;

import io.limitgate.core.book.Settings;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Refusal;
import java.util.ArrayList;
import java.util.List;

/** Orders that pass or fail together. */
public final class BasketRequest {
    public final Code id = new Code();

    private final List<OrderRequest> legs = new ArrayList<>();
    private int size;

    public void clear() {
        size = 0;
    }

    /** The next leg to fill in. It still holds what an earlier basket put there. */
    public OrderRequest addLeg() {
        if (size == Settings.BASKET_LEGS_CEILING) {
            throw new Refusal("a basket can never have more than " + Settings.BASKET_LEGS_CEILING + " legs");
        }
        if (size == legs.size()) {
            legs.add(new OrderRequest());
        }
        return legs.get(size++);
    }

    public int size() {
        return size;
    }

    public OrderRequest leg(int index) {
        return legs.get(index);
    }

    public long contentHash() {
        long hash = size;
        for (int i = 0; i < size; i++) {
            hash = Code.mix(Code.mix(hash, leg(i).id.hash()), leg(i).contentHash());
        }
        return hash;
    }
}
