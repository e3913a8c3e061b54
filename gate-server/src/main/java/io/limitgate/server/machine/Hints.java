package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Side;
import io.limitgate.core.input.Code;
import io.limitgate.core.orders.LookAhead;
import io.limitgate.wire.FillDecoder;
import io.limitgate.wire.OrderDecoder;
import io.limitgate.wire.OrderUpdateDecoder;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What a look-ahead needs to know of some requests: the hashes of their ids and codes. Reading them takes no state, so
 * another thread may do it.
 */
final class Hints {
    private static final int KIND = 0;
    private static final int ID = 1;
    private static final int FUND = 2;
    private static final int SECURITY = 3;

    /** A fill has its order's id there. */
    private static final int ORDER = FUND;

    private static final int WIDTH = 4;

    /** The kinds. Other requests are rare, or load for themselves. */
    private static final int NONE = 0;

    private static final int BUY = 1;
    private static final int SELL = 2;
    private static final int UPDATE = 3;
    private static final int FILL = 4;

    private final long[] cells;
    private final Code code = new Code();

    Hints(int requests) {
        cells = new long[requests * WIDTH];
    }

    /** A request that is cut short gives no hint, and is refused in its turn. */
    void read(int index, DirectBuffer request, int offset, int length) {
        int row = index * WIDTH;
        int kind = kindOf(request, offset, length);
        int codes = kind == NONE ? 0 : kind == UPDATE ? 1 : kind == FILL ? 2 : 3;
        int end = offset + length;
        int at = offset + Frames.HEADER_BYTES + Frames.blockLength(request, offset);
        for (int i = 0; i < codes; i++) {
            int bytes = at < end ? request.getByte(at) & 0xFF : 0;
            if (at + bytes >= end) {
                kind = NONE;
                break;
            }
            code.set(request, at + 1, bytes);
            cells[row + ID + i] = code.hash();
            at += 1 + bytes;
        }
        cells[row + KIND] = kind;
    }

    private static int kindOf(DirectBuffer request, int offset, int length) {
        int side = Frames.HEADER_BYTES + OrderDecoder.sideEncodingOffset();
        return switch (Frames.templateId(request, offset)) {
            case OrderDecoder.TEMPLATE_ID ->
                side < length && request.getByte(offset + side) == io.limitgate.wire.Side.SELL.value() ? SELL : BUY;
            case OrderUpdateDecoder.TEMPLATE_ID -> UPDATE;
            case FillDecoder.TEMPLATE_ID -> FILL;
            default -> NONE;
        };
    }

    /** The same from a request that has been decoded. One that has no command gives no hint. */
    void take(int index, @Nullable Command command, RequestReader decoded) {
        int row = index * WIDTH;
        if (command == Command.ORDER || command == Command.WHAT_IF || command == Command.MAX_QUANTITY) {
            cells[row + KIND] = decoded.order.side == Side.SELL ? SELL : BUY;
            cells[row + ID] = decoded.order.id.hash();
            cells[row + FUND] = decoded.order.fund.hash();
            cells[row + SECURITY] = decoded.order.security.hash();
        } else if (command == Command.CANCEL) {
            cells[row + KIND] = UPDATE;
            cells[row + ID] = decoded.reference.id.hash();
        } else if (command == Command.FILL) {
            cells[row + KIND] = FILL;
            cells[row + ID] = decoded.fill.id.hash();
            cells[row + ORDER] = decoded.fill.order.id.hash();
        } else {
            cells[row + KIND] = NONE;
        }
    }

    void announce(int index, Caller caller, LookAhead ahead) {
        int row = index * WIDTH;
        int kind = (int) cells[row + KIND];
        if (kind == BUY || kind == SELL) {
            ahead.order(
                    caller,
                    cells[row + ID],
                    cells[row + FUND],
                    cells[row + SECURITY],
                    kind == SELL ? Side.SELL : Side.BUY);
        } else if (kind == UPDATE) {
            ahead.cancel(caller, cells[row + ID]);
        } else if (kind == FILL) {
            ahead.fill(caller, cells[row + ID], cells[row + ORDER]);
        }
    }
}
