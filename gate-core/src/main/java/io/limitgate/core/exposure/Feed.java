package io.limitgate.core.exposure;

import io.limitgate.core.totals.Place;
import io.limitgate.core.totals.Total;

/** A total that a holding or a balance adds to. */
record Feed(int scope, Total total, Effect effect) {
    Place place() {
        return Place.of(scope, total);
    }
}
