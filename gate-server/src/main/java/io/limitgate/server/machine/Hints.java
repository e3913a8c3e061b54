package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Side;
import io.limitgate.core.input.Code;
import io.limitgate.core.orders.LookAhead;
import io.limitgate.core.requests.Command;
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
    /*
     * Each request has a row of cells: its kind, then the hashes of its first three codes. Those are an order's id, fund
     * and security, a fill's id and order, or the order of an update.
     */
    private static final int KIND_CELL = 0;
    private static final int ID_CELL = 1;
    private static final int FUND_CELL = 2;
    private static final int ORDER_CELL = 2;
    private static final int SECURITY_CELL = 3;
    private static final int ROW_CELLS = 4;

    /** These are the kinds. Other requests are rare, or load for themselves. */
    private static final int NONE = 0;

    private static final int BUY = 1;
    private static final int SELL = 2;
    private static final int UPDATE = 3;
    private static final int FILL = 4;

    private final long[] cells;
    private final Code code = new Code();

    Hints(int requests) {
        cells = new long[requests * ROW_CELLS];
    }

    /** A request that is cut short gives no hint, and is refused in its turn. */
    void read(int index, DirectBuffer request, int offset, int length) {
        int row = index * ROW_CELLS;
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
            cells[row + ID_CELL + i] = i == 0 || kind == FILL ? code.serialHash() : code.hash();
            at += 1 + bytes;
        }
        cells[row + KIND_CELL] = kind;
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

    /** Takes the hint from a request that has been decoded. One that has not gives none. */
    void take(int index, @Nullable Command command) {
        int row = index * ROW_CELLS;
        cells[row + KIND_CELL] = NONE;
        if (command == null) {
            return;
        }
        switch (command.kind) {
            case ORDER -> {
                cells[row + KIND_CELL] = command.order.side == Side.SELL ? SELL : BUY;
                cells[row + ID_CELL] = command.order.id.serialHash();
                cells[row + FUND_CELL] = command.order.fund.hash();
                cells[row + SECURITY_CELL] = command.order.security.hash();
            }
            case CANCEL -> {
                cells[row + KIND_CELL] = UPDATE;
                cells[row + ID_CELL] = command.reference.id.serialHash();
            }
            case FILL -> {
                cells[row + KIND_CELL] = FILL;
                cells[row + ID_CELL] = command.fill.id.serialHash();
                cells[row + ORDER_CELL] = command.fill.order.id.serialHash();
            }
            default -> {}
        }
    }

    void announce(int index, Caller caller, LookAhead ahead) {
        int row = index * ROW_CELLS;
        int kind = (int) cells[row + KIND_CELL];
        if (kind == BUY || kind == SELL) {
            ahead.order(
                    caller,
                    cells[row + ID_CELL],
                    cells[row + FUND_CELL],
                    cells[row + SECURITY_CELL],
                    kind == SELL ? Side.SELL : Side.BUY);
        } else if (kind == UPDATE) {
            ahead.cancel(caller, cells[row + ID_CELL]);
        } else if (kind == FILL) {
            ahead.fill(caller, cells[row + ID_CELL], cells[row + ORDER_CELL]);
        }
    }
}
