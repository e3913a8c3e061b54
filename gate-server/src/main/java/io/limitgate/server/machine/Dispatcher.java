package io.limitgate.server.machine;

import io.limitgate.core.Draft;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Node;
import io.limitgate.core.memory.LongTape;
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

    Command read(DirectBuffer request, int offset, int length) {
        return reader.read(request, offset, length);
    }

    /** In the place of {@link #read}, for a request that a {@link RecordDecoder} has read. */
    void unpack(Command command, LongTape request) {
        RecordDecoder.unpack(command, request, reader);
    }

    /** Runs the request that was read last. */
    Answer run(Call call, Command command) {
        return switch (command) {
            case ORDER -> engine.order(call, reader.order);
            case FILL -> engine.fill(call, reader.fill);
            case CANCEL -> engine.cancel(call, reader.reference);
            case PRICE -> engine.price(call, reader.security, reader.price);
            case AMEND -> engine.amend(call, reader.amendment);
            case AMEND_CONFIRMED -> engine.settleAmendment(call, reader.reference, true);
            case AMEND_REFUSED -> engine.settleAmendment(call, reader.reference, false);
            case WHAT_IF -> engine.whatIf(call, reader.order);
            case MAX_QUANTITY -> engine.maxQuantity(call, reader.order);
            case STATUS -> engine.status(call, reader.reference);
            case BASKET -> engine.basket(call, reader.basket);
            case EVENT -> event(call);
            case LOAD -> load(call);
        };
    }

    private Answer event(Call call) {
        RequestReader.Event event = RequestReader.whole(reader::readEvent);
        return engine.event(call, event.type(), event.fields());
    }

    private Answer load(Call call) {
        call.caller.require(Role.OPERATOR);
        Bundle bundle = RequestReader.whole(() -> bundleOf(reader.readLoad()));
        return engine.load(call, proposed.isEmpty() ? bundle : withProposed(bundle));
    }

    private Bundle bundleOf(byte[] bytes) {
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
