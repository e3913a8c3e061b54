package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.Draft;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.wire.AmendDecoder;
import io.limitgate.wire.BasketDecoder;
import io.limitgate.wire.EventDecoder;
import io.limitgate.wire.FillDecoder;
import io.limitgate.wire.OrderDecoder;
import io.limitgate.wire.OrderKind;
import io.limitgate.wire.OrderUpdateDecoder;
import io.limitgate.wire.PriceDecoder;
import io.limitgate.wire.UpdateKind;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Decodes each request, and gives it to the engine's command for it. */
final class Dispatcher {
    private final Engine engine;
    private final RequestReader reader = new RequestReader();
    private Map<String, Node> proposed = Map.of();
    private @Nullable Reload expected;

    Dispatcher(Engine engine) {
        this.engine = engine;
    }

    /** See {@link Machine#propose}. */
    void propose(Map<String, Node> packs) {
        proposed = packs;
        if (engine.hasBook()) {
            Call own = new Call();
            own.caller = Sessions.ITSELF;
            engine.load(own, new Bundle(Map.of(), packs));
        }
    }

    @Nullable
    Draft draft(Reload reload, Caller caller) {
        Draft draft = reload.draft(engine, caller);
        expected = reload;
        return draft;
    }

    /** A basket does not, as its answer leaves out warnings when there are too many. */
    static boolean takesGivenAnswer(int template) {
        return switch (template) {
            case OrderDecoder.TEMPLATE_ID,
                    FillDecoder.TEMPLATE_ID,
                    OrderUpdateDecoder.TEMPLATE_ID,
                    AmendDecoder.TEMPLATE_ID,
                    PriceDecoder.TEMPLATE_ID -> true;
            default -> false;
        };
    }

    /** Whether a request that was not refused only asked something, and so changed nothing. */
    static boolean isQuestion(DirectBuffer request, int offset) {
        int block = offset + Frames.HEADER_BYTES;
        return switch (Frames.templateId(request, offset)) {
            case OrderDecoder.TEMPLATE_ID ->
                request.getByte(block + OrderDecoder.kindEncodingOffset()) != OrderKind.ORDER.value();
            case OrderUpdateDecoder.TEMPLATE_ID ->
                request.getByte(block + OrderUpdateDecoder.kindEncodingOffset()) == UpdateKind.STATUS.value();
            default -> false;
        };
    }

    Answer dispatch(Call call, DirectBuffer request, int offset, int length) {
        // Only decoding may treat running out of bounds as the client's fault; in the engine it is a broken invariant.
        boolean decoded = false;
        try {
            switch (reader.wrap(request, offset, length)) {
                case OrderDecoder.TEMPLATE_ID -> {
                    OrderKind kind = reader.readOrder();
                    decoded = true;
                    return kind == OrderKind.ORDER ? engine.order(call, reader.order) : ask(call, kind);
                }
                case FillDecoder.TEMPLATE_ID -> {
                    reader.readFill();
                    decoded = true;
                    return engine.fill(call, reader.fill);
                }
                case OrderUpdateDecoder.TEMPLATE_ID -> {
                    UpdateKind kind = reader.readUpdate();
                    decoded = true;
                    return kind == UpdateKind.CANCEL ? engine.cancel(call, reader.reference) : update(call, kind);
                }
                case PriceDecoder.TEMPLATE_ID -> {
                    long price = reader.readPrice();
                    decoded = true;
                    return engine.price(call, reader.security, price);
                }
                case BasketDecoder.TEMPLATE_ID -> {
                    reader.readBasket();
                    decoded = true;
                    return engine.basket(call, reader.basket);
                }
                case AmendDecoder.TEMPLATE_ID -> {
                    reader.readAmendment();
                    decoded = true;
                    return engine.amend(call, reader.amendment);
                }
                case EventDecoder.TEMPLATE_ID -> {
                    RequestReader.Event event = reader.readEvent();
                    decoded = true;
                    return engine.event(call, event.type(), event.fields());
                }
                default -> {
                    call.caller.require(Role.OPERATOR);
                    Bundle bundle = unpack(reader.readLoad());
                    decoded = true;
                    return engine.load(call, proposed.isEmpty() ? bundle : withProposed(bundle));
                }
            }
        } catch (IndexOutOfBoundsException outside) {
            throw decoded ? outside : RequestReader.malformed();
        }
    }

    private Answer ask(Call call, OrderKind kind) {
        return switch (kind) {
            case WHAT_IF -> engine.whatIf(call, reader.order);
            case MAX_QUANTITY -> engine.maxQuantity(call, reader.order);
            default -> throw new Refusal("the kind of order is unknown");
        };
    }

    private Answer update(Call call, UpdateKind kind) {
        return switch (kind) {
            case AMEND_CONFIRMED, AMEND_REFUSED ->
                engine.settleAmendment(call, reader.reference, kind == UpdateKind.AMEND_CONFIRMED);
            case STATUS -> engine.status(call, reader.reference);
            default -> throw new Refusal("the kind of update is unknown");
        };
    }

    private Bundle unpack(byte[] bytes) {
        Bundle known = expected == null ? null : expected.unpacked(bytes);
        expected = null;
        return known != null ? known : Bundle.fromBytes(bytes);
    }

    private Bundle withProposed(Bundle bundle) {
        Map<String, Node> packs = new TreeMap<>(bundle.packs());
        packs.putAll(proposed);
        return new Bundle(bundle.tables(), packs);
    }
}
