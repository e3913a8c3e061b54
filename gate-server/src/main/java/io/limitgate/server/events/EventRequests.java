package io.limitgate.server.events;

import io.limitgate.client.Fill;
import io.limitgate.client.Order;
import io.limitgate.client.Request;
import io.limitgate.core.Engine;
import io.limitgate.core.book.LoadOptions;
import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.machine.Machine;
import io.limitgate.wire.UpdateKind;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns an event into its request. It checks the event's form; the engine checks its meaning. */
public final class EventRequests {
    static final List<String> ORDER_FIELDS = List.of(
            "id",
            "fund",
            "security",
            "side",
            "quantity",
            "price",
            "locked_until",
            "counterparty",
            "settlement",
            "rollover",
            "collateral",
            "collateral_value",
            "financed",
            "notice_date",
            "return_date",
            "purpose",
            "good_until",
            "collateral_currency");

    private static final String[] ALLOWED_IN_AN_ORDER = ORDER_FIELDS.toArray(String[]::new);

    private final Request request = new Request();
    private final @Nullable Path filesFrom;
    private final Consumer<String> warn;

    /** A {@code load} event may name files only where a folder is given, to which its path is relative. */
    public EventRequests(@Nullable Path filesFrom) {
        this(filesFrom, warning -> {});
    }

    /** Also takes what passes on each warning about the files of a load. */
    public EventRequests(@Nullable Path filesFrom, Consumer<String> warn) {
        this.filesFrom = filesFrom;
        this.warn = warn;
    }

    /** The request holds until the next call. */
    public Request encode(Event event) {
        if (event.fault() != null) {
            throw new Refusal(event.fault());
        }
        if (!event.legs().isEmpty() && !event.type().equals("basket")) {
            throw new Refusal("only a basket has orders");
        }
        try {
            return encode(event.type(), own(event.fields()), event.legs());
        } catch (IllegalArgumentException tooLong) {
            throw new Refusal(String.valueOf(tooLong.getMessage()));
        }
    }

    private static Map<String, String> own(Map<String, String> fields) {
        Map<String, String> own = new LinkedHashMap<>(fields);
        List.of("type", "note", "time").forEach(own::remove);
        return own;
    }

    private Request encode(String type, Map<String, String> cells, List<Map<String, String>> legs) {
        Fields fields = Fields.of(cells);
        Request encoded = switch (type) {
            case "" -> throw new Refusal("type is missing");
            case "order" -> request.order(order(fields));
            case "what_if" -> request.whatIf(order(fields));
            case "max_quantity" -> request.maxQuantity(order(fields));
            case "basket" ->
                request.basket(
                        fields.allowOnly("id").text("id"),
                        IntStream.range(0, legs.size())
                                .mapToObj(i -> leg(legs.get(i), i))
                                .toList());
            case "fill" -> request.fill(fill(fields));
            case "cancel" -> cancel(fields.allowOnly("id", "order", "owner", "filled"));
            case "amend_confirmed", "amend_refused", "status" ->
                request.update(
                        UpdateKind.valueOf(type.toUpperCase(Locale.ROOT)),
                        fields.allowOnly("id", "order", "owner").text("order"),
                        fields.text("owner"));
            case "amend" -> amend(fields.allowOnly("id", "order", "quantity", "price"));
            case "price" -> tick(fields.allowOnly("id", "security", "price", "confirmed"));
            case "load" -> load(fields);
            default -> isQuery(type) ? request.query(type, cells) : request.event(type, cells);
        };
        fields.refuseIfFaulty();
        return encoded;
    }

    private Request cancel(Fields fields) {
        return fields.has("filled")
                ? request.cancel(
                        fields.text("order"), fields.text("owner"), fields.figure("filled", Fixed.AMOUNT_DECIMALS))
                : request.update(UpdateKind.CANCEL, fields.text("order"), fields.text("owner"));
    }

    private Request amend(Fields fields) {
        String id = fields.text("id");
        String order = fields.text("order");
        return switch (PriceWord.of(fields.text("price"))) {
            case MARKET -> request.amendToMarket(id, order, quantity(fields));
            case NOT_AVAILABLE -> request.amendWithPriceNotAvailable(id, order, quantity(fields));
            case NONE -> request.amend(id, order, quantity(fields), Fixed.ABSENT);
            case FIGURE -> request.amend(id, order, quantity(fields), price(fields));
        };
    }

    private Request tick(Fields fields) {
        String security = fields.required("security");
        return fields.flag("confirmed")
                ? request.confirmedPrice(security, requiredPrice(fields))
                : request.price(security, requiredPrice(fields));
    }

    public static boolean isQuery(String type) {
        return Engine.isQuery(type) || Machine.SERVER_QUERIES.contains(type);
    }

    private static long quantity(Fields fields) {
        return fields.figure("quantity", Fixed.AMOUNT_DECIMALS);
    }

    private static long price(Fields fields) {
        return fields.figure("price", Fixed.PRICE_DECIMALS);
    }

    private static long requiredPrice(Fields fields) {
        fields.required("price");
        return price(fields);
    }

    private static io.limitgate.wire.Side side(Fields fields) {
        return io.limitgate.wire.Side.valueOf(fields.choice("side", Side.class).name());
    }

    private static @Nullable LocalDate date(Fields fields, String field) {
        int day = fields.date(field);
        return day == Dates.NONE ? null : LocalDate.ofEpochDay(day);
    }

    private static Order order(Fields fields) {
        PriceWord word = PriceWord.of(fields.text("price"));
        Order order = new Order()
                .id(fields.allowOnly(ALLOWED_IN_AN_ORDER).text("id"))
                .fund(fields.text("fund"))
                .security(fields.text("security"))
                .side(side(fields))
                .quantityHundredths(quantity(fields))
                .priceMillionths(word == PriceWord.FIGURE ? price(fields) : Fixed.ABSENT)
                .goodUntil(date(fields, "good_until"))
                .collateralCurrency(fields.text("collateral_currency"))
                .lockedUntil(date(fields, "locked_until"))
                .noticeDate(date(fields, "notice_date"))
                .returnDate(date(fields, "return_date"))
                .counterparty(fields.text("counterparty"))
                .settlement(fields.text("settlement"))
                .purpose(fields.text("purpose"))
                .rollover(fields.flag("rollover"))
                .financed(fields.flag("financed"))
                .collateral(String.join(";", Names.split(fields.text("collateral"))))
                .collateralValueHundredths(fields.figure("collateral_value", Fixed.AMOUNT_DECIMALS));
        return word == PriceWord.NOT_AVAILABLE ? order.priceNotAvailable() : order;
    }

    private static Order leg(Map<String, String> cells, int index) {
        try {
            if (!cells.getOrDefault("type", "order").equals("order")) {
                throw new Refusal("a basket holds only orders");
            }
            Fields fields = Fields.of(own(cells));
            Order order = order(fields);
            fields.refuseIfFaulty();
            return order;
        } catch (Refusal refusal) {
            throw new Refusal("leg " + (index + 1) + ": " + refusal.getMessage());
        }
    }

    private static Fill fill(Fields fields) {
        fields.allowOnly(
                "id",
                "order",
                "owner",
                "quantity",
                "price",
                "fund",
                "security",
                "side",
                "financed",
                "locked_until",
                "fee",
                "date",
                "counterparty");
        return new Fill()
                .id(fields.text("id"))
                .order(fields.text("order"))
                .owner(fields.text("owner"))
                .quantityHundredths(quantity(fields))
                .priceMillionths(requiredPrice(fields))
                .feeHundredths(fields.figure("fee", Fixed.AMOUNT_DECIMALS))
                .date(date(fields, "date"))
                .counterparty(fields.text("counterparty"))
                .trade(
                        fields.text("fund"),
                        fields.text("security"),
                        fields.has("side") ? side(fields) : io.limitgate.wire.Side.NULL_VAL)
                .financed(fields.flag("financed"))
                .lockedUntil(date(fields, "locked_until"));
    }

    private Request load(Fields fields) {
        if (filesFrom == null) {
            throw new Refusal("a load reads files, so it goes through 'gate load' or 'gate send'");
        }
        List<String> paths =
                Names.split(fields.allowOnly("path", "force", "merge").required("path"));
        LoadOptions options = new LoadOptions(fields.flag("force"), fields.flag("merge"));
        fields.refuseIfFaulty();
        BookFiles files = new BookFiles();
        paths.forEach(path -> files.add(filesFrom.resolve(path)));
        files.warnings().forEach(warn);
        return BookFiles.request(options.addTo(files.bundle()));
    }
}
