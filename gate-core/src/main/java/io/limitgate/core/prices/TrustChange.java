package io.limitgate.core.prices;

import io.limitgate.core.input.Stored;
import io.limitgate.core.outcomes.Change;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Notes that some securities were priced today, and which of their prices and which rates are suspect.
 *
 * @param prices by the index of a security, its last trusted price; or {@link Fixed#ABSENT} if the present one is trusted
 * @param rates the same by the code of a currency
 */
public record TrustChange(Map<Integer, Long> prices, Map<String, Long> rates) implements Change {
    public static TrustChange none() {
        return new TrustChange(new TreeMap<>(), new TreeMap<>());
    }

    /** Adds the change to a list, unless it is empty. */
    public void addTo(List<Change> changes) {
        if (!prices.isEmpty() || !rates.isEmpty()) {
            changes.add(this);
        }
    }

    @Override
    public void write(DataOutput out) throws IOException {
        Stored.writeAll(out, prices.entrySet(), (price, to) -> {
            to.writeInt(price.getKey());
            to.writeLong(price.getValue());
        });
        Stored.writeMap(out, rates, (rate, to) -> to.writeLong(rate));
    }

    public static TrustChange read(DataInput in) throws IOException {
        TrustChange change = none();
        Stored.readAll(in, from -> Map.entry(from.readInt(), from.readLong()))
                .forEach(price -> change.prices.put(price.getKey(), price.getValue()));
        change.rates.putAll(Stored.readMap(in, DataInput::readLong));
        return change;
    }
}
