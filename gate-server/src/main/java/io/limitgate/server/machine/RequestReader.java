package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.AmendRequest;
import io.limitgate.core.requests.BasketRequest;
import io.limitgate.core.requests.Command;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.requests.OrderTerms;
import io.limitgate.wire.AmendDecoder;
import io.limitgate.wire.BasketDecoder;
import io.limitgate.wire.EventDecoder;
import io.limitgate.wire.FillDecoder;
import io.limitgate.wire.LoadDecoder;
import io.limitgate.wire.OptionsDecoder;
import io.limitgate.wire.OrderDecoder;
import io.limitgate.wire.OrderFlagsDecoder;
import io.limitgate.wire.OrderKind;
import io.limitgate.wire.OrderUpdateDecoder;
import io.limitgate.wire.PriceDecoder;
import io.limitgate.wire.UpdateKind;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Decodes requests into the engine's reusable carriers. A message that is cut short throws out of bounds. */
public final class RequestReader {
    private static final Side[] SIDES = WireEnums.byWireValue(
            Side.values(), name -> io.limitgate.wire.Side.valueOf(name).value());

    private final Command command = new Command();
    public final OrderRequest order = command.order;
    public final BasketRequest basket = command.basket;
    public final FillReport fill = command.fill;
    public final OrderReference reference = command.reference;
    public final AmendRequest amendment = command.amendment;
    public final Code security = command.security;

    /** This wraps exactly one message, so that no length in it can lead outside. */
    private final UnsafeBuffer message = new UnsafeBuffer();

    private final OrderDecoder orderDecoder = new OrderDecoder();
    private final BasketDecoder basketDecoder = new BasketDecoder();
    private final FillDecoder fillDecoder = new FillDecoder();
    private final OrderUpdateDecoder updateDecoder = new OrderUpdateDecoder();
    private final AmendDecoder amendDecoder = new AmendDecoder();
    private final PriceDecoder priceDecoder = new PriceDecoder();

    private final OptionsReader optionsReader = new OptionsReader();

    /** An event off the order path. */
    public record Event(String type, Map<String, String> fields) {}

    /** Decodes one event or query, on any thread. */
    public static Event event(DirectBuffer request, int offset, int length) {
        RequestReader reader = new RequestReader();
        reader.wrap(request, offset, length);
        return whole(reader::readEvent);
    }

    /** Only decoding may treat running out of bounds as the client's fault; in the engine it is a broken invariant. */
    static <T> T whole(Supplier<T> decoding) {
        try {
            return decoding.get();
        } catch (IndexOutOfBoundsException outside) {
            throw malformed();
        }
    }

    private static Refusal malformed() {
        return new Refusal("the request is malformed: a field runs past its end");
    }

    /** Returns the template id. */
    public int wrap(DirectBuffer buffer, int offset, int length) {
        message.wrap(buffer, offset, length);
        return Frames.templateId(message, 0);
    }

    /** Returns the one command that this reader fills in. A load's bundle is left for {@link #readLoad}. */
    Command read(DirectBuffer buffer, int offset, int length) {
        try {
            return command.of(readFields(wrap(buffer, offset, length)));
        } catch (IndexOutOfBoundsException outside) {
            throw malformed();
        }
    }

    private Command.Kind readFields(int template) {
        switch (template) {
            case OrderDecoder.TEMPLATE_ID -> {
                return kindOf(readOrder());
            }
            case OrderUpdateDecoder.TEMPLATE_ID -> {
                return kindOf(readUpdate());
            }
            case FillDecoder.TEMPLATE_ID -> {
                readFill();
                return Command.Kind.FILL;
            }
            case PriceDecoder.TEMPLATE_ID -> {
                command.price = readPrice();
                return Command.Kind.PRICE;
            }
            case BasketDecoder.TEMPLATE_ID -> {
                readBasket();
                return Command.Kind.BASKET;
            }
            case AmendDecoder.TEMPLATE_ID -> {
                readAmendment();
                return Command.Kind.AMEND;
            }
            case EventDecoder.TEMPLATE_ID -> {
                Event event = readEvent();
                command.type = event.type();
                command.fields = event.fields();
                return Command.Kind.EVENT;
            }
            default -> {
                return Command.Kind.LOAD;
            }
        }
    }

    private static Command.Kind kindOf(OrderKind kind) {
        return switch (kind) {
            case ORDER -> Command.Kind.ORDER;
            case WHAT_IF -> Command.Kind.WHAT_IF;
            case MAX_QUANTITY -> Command.Kind.MAX_QUANTITY;
            default -> throw new Refusal("the kind of order is unknown");
        };
    }

    private static Command.Kind kindOf(UpdateKind kind) {
        return switch (kind) {
            case CANCEL -> Command.Kind.CANCEL;
            case AMEND_CONFIRMED -> Command.Kind.AMEND_CONFIRMED;
            case AMEND_REFUSED -> Command.Kind.AMEND_REFUSED;
            case STATUS -> Command.Kind.STATUS;
            default -> throw new Refusal("the kind of update is unknown");
        };
    }

    private int blockLength(int at, int least) {
        int blockLength = Frames.blockLength(message, at);
        if (blockLength < least) {
            throw new IndexOutOfBoundsException();
        }
        return blockLength;
    }

    private int version() {
        return Frames.version(message, 0);
    }

    public OrderKind readOrder() {
        readOrder(0, message.capacity(), order);
        return orderDecoder.kind();
    }

    private int readOrder(int at, int limit, OrderRequest into) {
        OrderDecoder decoder = orderDecoder.wrap(
                message, at + Frames.HEADER_BYTES, blockLength(at, OrderDecoder.BLOCK_LENGTH), version());
        into.side = side(decoder.sideRaw());
        into.quantity = decoder.quantity();
        into.price = decoder.price();
        OrderTerms terms = into.terms;
        OrderFlagsDecoder flags = decoder.flags();
        terms.rollover = flags.rollover();
        terms.financed = flags.financed();
        terms.lockedUntil = decoder.lockedUntil();
        terms.noticeDate = decoder.noticeDate();
        terms.returnDate = decoder.returnDate();
        terms.collateralValue = decoder.collateralValue();
        int next = code(into.security, code(into.fund, code(into.id, decoder.limit())));
        // The lengths of the four texts that an ordinary order leaves empty.
        if (message.getInt(next) == 0 && message.getByte(next + Integer.BYTES) == 0 && !terms.hasTexts()) {
            next += Integer.BYTES + 1;
        } else {
            next = code(terms.purpose, code(terms.settlement, code(terms.counterparty, next)));
            next = bytes(
                    terms.collateral, next + Short.BYTES, message.getShort(next, ByteOrder.LITTLE_ENDIAN) & 0xFFFF);
        }
        OptionsDecoder options = optionsReader.read(message, at, next, limit);
        terms.goodUntil = options == null ? Dates.NONE : options.goodUntil();
        terms.priceNotAvailable = options != null && options.flags().priceNotAvailable();
        if (options != null) {
            requireInOptions(code(terms.collateralCurrency, options.limit()));
        } else if (!terms.collateralCurrency.isEmpty()) {
            terms.collateralCurrency.clear();
        }
        return optionsReader.end();
    }

    private @Nullable OptionsDecoder options(int at) {
        return optionsReader.read(message, 0, at, message.capacity());
    }

    private void requireInOptions(int end) {
        if (end > optionsReader.end()) {
            throw new IndexOutOfBoundsException();
        }
    }

    private static Side side(int value) {
        if (value >= SIDES.length) {
            throw new Refusal(
                    value == io.limitgate.wire.Side.NULL_VAL.value()
                            ? "side is missing"
                            : "side " + value + " is unknown");
        }
        return SIDES[value];
    }

    private int code(Code code, int at) {
        return bytes(code, at + 1, message.getByte(at) & 0xFF);
    }

    private int bytes(Code code, int at, int length) {
        if (length > 0) {
            code.set(message, at, length);
        } else if (!code.isEmpty()) {
            code.clear();
        }
        return at + length;
    }

    public void readBasket() {
        basketDecoder.wrap(message, Frames.HEADER_BYTES, blockLength(0, BasketDecoder.BLOCK_LENGTH), version());
        basket.clear();
        for (BasketDecoder.LegsDecoder legs = basketDecoder.legs(); legs.hasNext(); ) {
            legs.next();
            int start = basketDecoder.limit() + BasketDecoder.LegsDecoder.orderHeaderLength();
            legs.skipOrder();
            if (Frames.templateId(message, start) != OrderDecoder.TEMPLATE_ID
                    || readOrder(start, basketDecoder.limit(), basket.addLeg()) > basketDecoder.limit()) {
                throw new IndexOutOfBoundsException();
            }
        }
        code(basket.id, basketDecoder.limit());
    }

    public void readFill() {
        FillDecoder decoder =
                fillDecoder.wrap(message, Frames.HEADER_BYTES, blockLength(0, FillDecoder.BLOCK_LENGTH), version());
        fill.quantity = decoder.quantity();
        fill.price = decoder.price();
        fill.side = decoder.sideRaw() == io.limitgate.wire.Side.NULL_VAL.value() ? null : side(decoder.sideRaw());
        fill.financed = decoder.flags().financed();
        fill.lockedUntil = decoder.lockedUntil();
        int next = code(fill.order.owner, code(fill.order.id, code(fill.id, decoder.limit())));
        OptionsDecoder options = options(code(fill.security, code(fill.fund, next)));
        fill.fee = options == null || options.fee() == Fixed.ABSENT ? 0 : options.fee();
        fill.date = options == null ? Dates.NONE : options.tradeDate();
        if (options == null) {
            bytes(fill.counterparty, next, 0);
        } else {
            options.skipCollateralCurrency();
            requireInOptions(code(fill.counterparty, options.limit()));
        }
    }

    public UpdateKind readUpdate() {
        updateDecoder.wrap(message, Frames.HEADER_BYTES, blockLength(0, OrderUpdateDecoder.BLOCK_LENGTH), version());
        OptionsDecoder options = options(code(reference.owner, code(reference.id, updateDecoder.limit())));
        command.filled = options == null ? Fixed.ABSENT : options.filled();
        return updateDecoder.kind();
    }

    /** Returns the venue's total in the update that was read last, or {@link Fixed#ABSENT}. */
    public long filled() {
        return command.filled;
    }

    /** Whether the price that was read last is confirmed. */
    public boolean confirmed() {
        return command.confirmed;
    }

    public void readAmendment() {
        amendDecoder.wrap(message, Frames.HEADER_BYTES, blockLength(0, AmendDecoder.BLOCK_LENGTH), version());
        amendment.quantity = amendDecoder.quantity();
        amendment.price = amendDecoder.price();
        OptionsDecoder options = options(code(amendment.order.id, code(amendment.id, amendDecoder.limit())));
        amendment.toMarket = options != null && options.flags().toMarket();
        amendment.priceNotAvailable = options != null && options.flags().priceNotAvailable();
    }

    /** Returns the price; its security is in {@link #security}. */
    public long readPrice() {
        priceDecoder.wrap(message, Frames.HEADER_BYTES, blockLength(0, PriceDecoder.BLOCK_LENGTH), version());
        OptionsDecoder options = options(code(security, priceDecoder.limit()));
        command.confirmed = options != null && options.flags().confirmed();
        return priceDecoder.price();
    }

    public Event readEvent() {
        EventDecoder decoder = new EventDecoder()
                .wrap(message, Frames.HEADER_BYTES, blockLength(0, EventDecoder.BLOCK_LENGTH), version());
        Map<String, String> fields = new LinkedHashMap<>();
        for (EventDecoder.FieldsDecoder field : decoder.fields()) {
            String name = field.name();
            String value = field.value();
            if (fields.put(name, value) != null
                    || fields.size() > Table.MAX_COLUMNS
                    || value.length() > Table.MAX_CELL_LENGTH) {
                throw new Refusal("field " + Names.quote(name) + " is given twice, is too long, or is one too many");
            }
        }
        return new Event(decoder.eventType(), fields);
    }

    /** The bundle, still packed. */
    public byte[] readLoad() {
        LoadDecoder decoder = new LoadDecoder()
                .wrap(message, Frames.HEADER_BYTES, blockLength(0, LoadDecoder.BLOCK_LENGTH), version());
        message.boundsCheck(decoder.limit() + LoadDecoder.bundleHeaderLength(), decoder.bundleLength());
        byte[] bytes = new byte[decoder.bundleLength()];
        decoder.getBundle(bytes, 0, bytes.length);
        return bytes;
    }
}
