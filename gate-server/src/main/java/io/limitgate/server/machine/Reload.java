package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.Draft;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Refusal;
import io.limitgate.wire.EventDecoder;
import io.limitgate.wire.LoadDecoder;
import java.util.Arrays;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** A request that makes the engine count its totals afresh, decoded ahead of its turn on any thread. */
public final class Reload {
    private final long requestId;

    /** Both null for an event. */
    private final byte @Nullable [] packed;

    private final @Nullable Bundle bundle;
    private final RequestReader.Event event;

    private Reload(long requestId, byte @Nullable [] packed, RequestReader.Event event) {
        this.requestId = requestId;
        this.packed = packed;
        this.event = event;
        bundle = packed == null ? null : Bundle.fromBytes(packed);
    }

    /** Whether it is a listing, or a load from a caller who may load; no other's is worth unpacking. */
    public static boolean isOne(Caller caller, DirectBuffer request, int offset, int length) {
        return Frames.templateId(request, offset) == LoadDecoder.TEMPLATE_ID
                ? caller.roles().contains(Role.OPERATOR)
                : isListing(request, offset, length);
    }

    /** Whether it is an event that may list a new security, or that sets an exchange rate. */
    public static boolean isListing(DirectBuffer request, int offset, int length) {
        if (Frames.templateId(request, offset) != EventDecoder.TEMPLATE_ID) {
            return false;
        }
        try {
            RequestReader.Event event = RequestReader.event(request, offset, length);
            return event.type().equals("fx")
                    || (event.type().equals("security") && event.fields().containsKey("security_type"));
        } catch (Refusal malformed) {
            return false;
        }
    }

    /** Takes a request that {@link #isOne}, and refuses one that is malformed. */
    public static Reload read(DirectBuffer request) {
        long requestId = Frames.requestId(request, 0);
        RequestReader reader = new RequestReader();
        return RequestReader.whole(() -> reader.wrap(request, 0, request.capacity()) == LoadDecoder.TEMPLATE_ID
                ? new Reload(requestId, reader.readLoad(), new RequestReader.Event("load", Map.of()))
                : new Reload(requestId, null, reader.readEvent()));
    }

    long requestId() {
        return requestId;
    }

    @Nullable
    Draft draft(Engine engine, Caller caller) {
        if (bundle != null) {
            return engine.draft(caller, bundle);
        }
        return event.type().equals("fx")
                ? engine.draftRate(caller, event.fields())
                : engine.draftSecurity(caller, event.fields());
    }

    /** Its bundle if those are its bytes, which spares unpacking them again; otherwise null. */
    @Nullable
    Bundle unpacked(byte[] bytes) {
        return Arrays.equals(packed, bytes) ? bundle : null;
    }
}
