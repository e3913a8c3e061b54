package io.limitgate.client;

import io.limitgate.client.net.Frames;
import io.limitgate.wire.AmendEncoder;
import io.limitgate.wire.BasketEncoder;
import io.limitgate.wire.EventEncoder;
import io.limitgate.wire.FillEncoder;
import io.limitgate.wire.LoadEncoder;
import io.limitgate.wire.MessageHeaderEncoder;
import io.limitgate.wire.OptionsEncoder;
import io.limitgate.wire.OrderEncoder;
import io.limitgate.wire.OrderKind;
import io.limitgate.wire.OrderUpdateEncoder;
import io.limitgate.wire.PriceEncoder;
import io.limitgate.wire.UpdateKind;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One encoded request. Each method replaces what it held, so one instance can serve a thread for good. Text that is
 * too long for the wire throws {@link IllegalArgumentException}.
 */
public final class Request {
    private static final int MAX_CODE_BYTES = 254;
    private static final int MAX_TEXT_BYTES = 65_534;
    private static final int MAX_GROUP_SIZE = 65_534;

    private final ExpandableArrayBuffer buffer = new ExpandableArrayBuffer(256);
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final OrderEncoder order = new OrderEncoder();
    private final BasketEncoder basket = new BasketEncoder();
    private final FillEncoder fill = new FillEncoder();
    private final OrderUpdateEncoder update = new OrderUpdateEncoder();
    private final AmendEncoder amend = new AmendEncoder();
    private final PriceEncoder price = new PriceEncoder();
    private final OptionsEncoder options = new OptionsEncoder();
    private int length;

    public Request order(Order value) {
        return encoded(put(0, OrderKind.ORDER, value));
    }

    /** Decided like an order, but it changes nothing. */
    public Request whatIf(Order value) {
        return encoded(put(0, OrderKind.WHAT_IF, value));
    }

    /** Asks for the most whole lots that would be accepted. */
    public Request maxQuantity(Order value) {
        return encoded(put(0, OrderKind.MAX_QUANTITY, value));
    }

    /** One rejected leg rejects all. */
    public Request basket(CharSequence id, List<Order> legs) {
        length = 0;
        basket.wrapAndApplyHeader(buffer, 0, header).legsCount(groupSize(legs.size()));
        int at = basket.limit();
        for (int i = 0; i < legs.size(); i++) {
            int end = put(at + Integer.BYTES, OrderKind.ORDER, legs.get(i));
            buffer.putInt(at, end - at - Integer.BYTES, ByteOrder.LITTLE_ENDIAN);
            at = end;
        }
        return encoded(putCode(at, id, "id"));
    }

    private int put(int offset, OrderKind kind, Order value) {
        length = 0;
        order.wrapAndApplyHeader(buffer, offset, header)
                .kind(kind)
                .side(value.side)
                .quantity(value.quantity)
                .price(value.price)
                .lockedUntil(value.lockedUntil)
                .noticeDate(value.noticeDate)
                .returnDate(value.returnDate)
                .collateralValue(value.collateralValue);
        order.flags().clear().rollover(value.rollover).financed(value.financed);
        Frames.stamp(buffer, offset, 0, 0);
        int at = putCode(order.limit(), value.id, "id");
        at = putCode(at, value.fund, "fund");
        at = putCode(at, value.security, "security");
        at = putCode(at, value.counterparty, "counterparty");
        at = putCode(at, value.settlement, "settlement");
        at = putCode(at, value.purpose, "purpose");
        at = putText(at, value.collateral, "collateral");
        if (value.goodUntil == Figures.NO_DATE && !value.priceNotAvailable && value.collateralCurrency.length() == 0) {
            return at;
        }
        beginOptions(at).goodUntil(value.goodUntil).flags().priceNotAvailable(value.priceNotAvailable);
        return endOptions(at, value.collateralCurrency, "");
    }

    /** A request with no options ends before that field. */
    private OptionsEncoder beginOptions(int at) {
        return Options.begin(options, header, buffer, at + Short.BYTES);
    }

    private int endOptions(int at, CharSequence collateralCurrency, CharSequence counterparty) {
        int end = putCode(
                putCode(options.limit(), collateralCurrency, "collateral_currency"), counterparty, "counterparty");
        buffer.putShort(at, (short) (end - at - Short.BYTES), ByteOrder.LITTLE_ENDIAN);
        return end;
    }

    public Request fill(Fill value) {
        length = 0;
        fill.wrapAndApplyHeader(buffer, 0, header)
                .quantity(value.quantity)
                .price(value.price)
                .side(value.side)
                .lockedUntil(value.lockedUntil);
        fill.flags().clear().financed(value.financed);
        int at = putCode(fill.limit(), value.id, "id");
        at = putCode(at, value.order, "order");
        at = putCode(at, value.owner, "owner");
        at = putCode(at, value.fund, "fund");
        at = putCode(at, value.security, "security");
        if (value.fee == Figures.NONE && value.date == Figures.NO_DATE && value.counterparty.length() == 0) {
            return encoded(at);
        }
        beginOptions(at).fee(value.fee).tradeDate(value.date);
        return encoded(endOptions(at, "", value.counterparty));
    }

    /** Undoes one of today's fills. An empty owner is this client. */
    public Request bust(String id, String fillId, String owner) {
        return event("bust", correction(id, fillId, owner));
    }

    /** Gives one of today's fills its right figures. With a null fee, the fee stays. */
    public Request correct(
            String id,
            String fillId,
            String owner,
            BigDecimal quantity,
            BigDecimal rightPrice,
            @Nullable BigDecimal fee) {
        Map<String, String> fields = correction(id, fillId, owner);
        fields.put("quantity", quantity.toPlainString());
        fields.put("price", rightPrice.toPlainString());
        if (fee != null) {
            fields.put("fee", fee.toPlainString());
        }
        return event("correct", fields);
    }

    private static Map<String, String> correction(String id, String fillId, String owner) {
        Map<String, String> fields = new TreeMap<>(Map.of("id", id, "fill", fillId));
        if (!owner.isEmpty()) {
            fields.put("owner", owner);
        }
        return fields;
    }

    /** Sets what one unit of a currency is worth in CNY. */
    public Request fx(String currency, BigDecimal rate) {
        return event("fx", new TreeMap<>(Map.of("currency", currency, "rate", rate.toPlainString())));
    }

    public Request payment(Payment value) {
        return event("payment", value.fields());
    }

    /** The venue has confirmed the order's end. */
    public Request cancel(CharSequence orderId) {
        return update(UpdateKind.CANCEL, orderId, "");
    }

    /** Also gives all that the venue has filled of the order, so that fills which are still to come stay reserved. */
    public Request cancel(CharSequence orderId, CharSequence owner, long filledHundredths) {
        int at = putUpdate(UpdateKind.CANCEL, orderId, owner);
        beginOptions(at).filled(filledHundredths);
        return encoded(endOptions(at, "", ""));
    }

    /** An empty owner is this client. */
    public Request update(UpdateKind kind, CharSequence orderId, CharSequence owner) {
        return encoded(putUpdate(kind, orderId, owner));
    }

    private int putUpdate(UpdateKind kind, CharSequence orderId, CharSequence owner) {
        length = 0;
        update.wrapAndApplyHeader(buffer, 0, header).kind(kind);
        return putCode(putCode(update.limit(), orderId, "order"), owner, "owner");
    }

    /** The quantity is the new total, fills included. {@link Figures#NONE} keeps a figure as it is. */
    public Request amend(CharSequence id, CharSequence orderId, long quantityHundredths, long priceMillionths) {
        return encoded(putAmendment(id, orderId, quantityHundredths, priceMillionths));
    }

    /** Makes a working order a market order. */
    public Request amendToMarket(CharSequence id, CharSequence orderId, long quantityHundredths) {
        int at = putAmendment(id, orderId, quantityHundredths, Figures.NONE);
        beginOptions(at).flags().toMarket(true);
        return encoded(endOptions(at, "", ""));
    }

    /** Keeps the order's price for want of a new one, of which the answer warns. */
    public Request amendWithPriceNotAvailable(CharSequence id, CharSequence orderId, long quantityHundredths) {
        int at = putAmendment(id, orderId, quantityHundredths, Figures.NONE);
        beginOptions(at).flags().priceNotAvailable(true);
        return encoded(endOptions(at, "", ""));
    }

    private int putAmendment(CharSequence id, CharSequence orderId, long quantityHundredths, long priceMillionths) {
        length = 0;
        amend.wrapAndApplyHeader(buffer, 0, header).quantity(quantityHundredths).price(priceMillionths);
        return putCode(putCode(amend.limit(), id, "id"), orderId, "order");
    }

    public Request price(CharSequence security, long priceMillionths) {
        return encoded(putPrice(security, priceMillionths));
    }

    /** Sends a price that is trusted however far it has jumped, as after a split. */
    public Request confirmedPrice(CharSequence security, long priceMillionths) {
        int at = putPrice(security, priceMillionths);
        beginOptions(at).flags().confirmed(true);
        return encoded(endOptions(at, "", ""));
    }

    private int putPrice(CharSequence security, long priceMillionths) {
        length = 0;
        price.wrapAndApplyHeader(buffer, 0, header).price(priceMillionths);
        return putCode(price.limit(), security, "security");
    }

    /** Any other event, such as {@code position} or {@code close_day}, with the fields of its JSON form. */
    public Request event(String type, Map<String, String> fields) {
        return event(type, fields, false);
    }

    /** A question such as {@code limits} or {@code breaches}. Its answer has a {@link Answer#report}. */
    public Request query(String type, Map<String, String> fields) {
        return event(type, fields, true);
    }

    private Request event(String type, Map<String, String> fields, boolean query) {
        length = 0;
        EventEncoder event =
                new EventEncoder().wrapAndApplyHeader(buffer, 0, header).query((short) (query ? 1 : 0));
        event.fieldsCount(groupSize(fields.size()));
        int at = event.limit();
        for (Map.Entry<String, String> field : fields.entrySet()) {
            at = putText(putCode(at, field.getKey(), "a field's name"), field.getValue(), field.getKey());
        }
        return encoded(putCode(at, type, "type"));
    }

    /** Tables and packs as {@code gate load} packs them. */
    public Request load(byte[] bundle) {
        length = 0;
        LoadEncoder load = new LoadEncoder().wrapAndApplyHeader(buffer, 0, header);
        return encoded(load.putBundle(bundle, 0, bundle.length).limit());
    }

    private Request encoded(int end) {
        int most = Frames.templateId(buffer, 0) == LoadEncoder.TEMPLATE_ID
                ? Frames.MAX_LOAD_BYTES
                : Frames.MAX_REQUEST_BYTES;
        if (end > most) {
            throw new IllegalArgumentException("the request takes " + end + " bytes, and a frame holds " + most);
        }
        Frames.stamp(buffer, 0, 0, 0);
        length = end;
        return this;
    }

    /** The message starts at 0. */
    public DirectBuffer buffer() {
        return buffer;
    }

    /** Zero if nothing has been encoded. */
    public int length() {
        return length;
    }

    private static int groupSize(int size) {
        if (size > MAX_GROUP_SIZE) {
            throw new IllegalArgumentException("a request cannot have " + size + " legs or fields");
        }
        return size;
    }

    private int putCode(int at, CharSequence text, String field) {
        int bytes = putUtf8(at + 1, text, MAX_CODE_BYTES, field);
        buffer.putByte(at, (byte) bytes);
        return at + 1 + bytes;
    }

    private int putText(int at, CharSequence text, String field) {
        int bytes = putUtf8(at + Short.BYTES, text, MAX_TEXT_BYTES, field);
        buffer.putShort(at, (short) bytes, ByteOrder.LITTLE_ENDIAN);
        return at + Short.BYTES + bytes;
    }

    /** The generated encoders would allocate a byte array for each string. */
    private int putUtf8(int at, CharSequence text, int maxBytes, String field) {
        buffer.checkLimit(at + Math.min(text.length(), maxBytes) * 4 + 4);
        byte[] bytes = buffer.byteArray();
        int end = at;
        for (int i = 0; i < text.length() && end - at <= maxBytes; i++) {
            int point = text.charAt(i);
            if (point < 0x80) {
                bytes[end++] = (byte) point;
                continue;
            }
            point = Character.codePointAt(text, i);
            i += Character.charCount(point) - 1;
            int trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
            bytes[end++] = (byte) ((0xFF80 >> trailing) | (point >> (6 * trailing)));
            while (trailing-- > 0) {
                bytes[end++] = (byte) (0x80 | ((point >> (6 * trailing)) & 0x3F));
            }
        }
        if (end - at > maxBytes) {
            throw new IllegalArgumentException(field + " is longer than " + maxBytes + " bytes");
        }
        return end - at;
    }
}
