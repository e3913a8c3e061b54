package io.limitgate.client;

import io.limitgate.wire.MessageHeaderEncoder;
import io.limitgate.wire.OptionsEncoder;
import org.agrona.MutableDirectBuffer;

/** Encodes the message that holds a request's optional fields. */
final class Options {
    private Options() {}

    /** Begins one in which nothing is given. Its two texts are the caller's to add. */
    static OptionsEncoder begin(
            OptionsEncoder options, MessageHeaderEncoder header, MutableDirectBuffer buffer, int at) {
        options.wrapAndApplyHeader(buffer, at, header).flags().clear();
        return options.goodUntil(Figures.NO_DATE)
                .tradeDate(Figures.NO_DATE)
                .fee(Figures.NONE)
                .filled(Figures.NONE)
                .lastRecorded(Figures.NONE);
    }
}
