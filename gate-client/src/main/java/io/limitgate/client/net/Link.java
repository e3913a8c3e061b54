package io.limitgate.client.net;

import io.limitgate.wire.HeartbeatEncoder;
import io.limitgate.wire.LogoutEncoder;
import io.limitgate.wire.MessageHeaderDecoder;
import io.limitgate.wire.MessageHeaderEncoder;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ByteChannel;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLEngine;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One end of a connection: whole frames in and out, without blocking. One thread at a time may use it.
 *
 * <p>Its buffers are on the heap. In a JVM that also runs Chronicle Queue, Java 17's ZGC can stop freeing direct
 * buffers, and each connection would then leak its own.
 */
public final class Link implements AutoCloseable {
    /** Buffers start small, so that a connection costs little until it has logged on and is busy. */
    private static final int FIRST_BUFFER_BYTES = 2 << 10;

    private static final int USUAL_BUFFER_BYTES = 64 << 10;

    /** The JDK passes each read and write through a direct buffer of that size, which it keeps for the thread. */
    private static final int MOST_BYTES_PER_CALL = 64 << 10;

    private final SocketChannel socket;
    private final @Nullable TlsChannel tls;
    private final ByteChannel channel;
    private final UnsafeBuffer inbound = new UnsafeBuffer();
    private final UnsafeBuffer outbound = new UnsafeBuffer();
    private ByteBuffer in;
    private ByteBuffer out;
    private int readFrom;
    private int readTo;
    private int writeFrom;
    private int writeTo;

    private final ExpandableArrayBuffer control = new ExpandableArrayBuffer();
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final HeartbeatEncoder heartbeat = new HeartbeatEncoder();

    /** With an engine, the link runs over TLS. */
    public Link(SocketChannel socket, @Nullable SSLEngine engine) throws IOException {
        this.socket = socket;
        socket.configureBlocking(false);
        socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
        tls = engine == null ? null : new TlsChannel(socket, engine);
        channel = tls == null ? socket : tls;
        in = ByteBuffer.allocate(FIRST_BUFFER_BYTES);
        out = ByteBuffer.allocate(FIRST_BUFFER_BYTES);
        inbound.wrap(in);
        outbound.wrap(out);
    }

    public SocketChannel socket() {
        return socket;
    }

    /** Takes buffers of working size, once the other end has logged on. */
    public void widen() {
        moveInbound(Math.max(in.capacity(), USUAL_BUFFER_BYTES));
        moveOutbound(Math.max(out.capacity(), USUAL_BUFFER_BYTES));
    }

    /** Throws away what has arrived, so that closing does not reset the connection. False once it has ended. */
    public boolean discardInput() throws IOException {
        readFrom = readTo;
        return receive() >= 0;
    }

    /** Reads what has arrived. Returns the bytes read, or −1 once the other end has closed. */
    public int receive() throws IOException {
        if (readFrom == readTo) {
            readFrom = 0;
            readTo = 0;
            if (in.capacity() > Frames.MAX_REQUEST_BYTES * 2) {
                moveInbound(USUAL_BUFFER_BYTES);
            }
        } else if (readFrom > 0 && readTo > in.capacity() / 2) {
            moveInbound(in.capacity());
        }
        in.limit(Math.min(in.capacity(), readTo + MOST_BYTES_PER_CALL)).position(readTo);
        int read = in.hasRemaining() ? channel.read(in) : 0;
        readTo = in.position();
        return read;
    }

    /** Whether input may be waiting that the socket will not announce. */
    public boolean mayHaveMore() {
        return readTo == in.capacity() || (tls != null && tls.hasInput());
    }

    private void moveInbound(int capacity) {
        in = moved(in, readFrom, readTo, capacity);
        inbound.wrap(in);
        readTo -= readFrom;
        readFrom = 0;
    }

    private static ByteBuffer moved(ByteBuffer buffer, int from, int to, int capacity) {
        buffer.limit(to).position(from);
        return capacity == buffer.capacity()
                ? buffer.compact()
                : ByteBuffer.allocate(capacity).put(buffer);
    }

    /** The length of the message at {@link #offset} of {@link #inbound}, or 0 until all of it is there. */
    public int nextMessage(int maxBytes) throws ProtocolException {
        if (readTo - readFrom < Frames.PREFIX_BYTES) {
            return 0;
        }
        int length = inbound.getInt(readFrom, ByteOrder.LITTLE_ENDIAN);
        if (length < Frames.HEADER_BYTES || length > maxBytes) {
            throw new ProtocolException("a frame of " + Integer.toUnsignedString(length) + " bytes; frames here have "
                    + Frames.HEADER_BYTES + " to " + maxBytes);
        }
        if (readTo - offset() >= Frames.HEADER_BYTES
                && Frames.schemaId(inbound, offset()) != MessageHeaderDecoder.SCHEMA_ID) {
            throw new ProtocolException("a frame that is not of Limit Gate's schema");
        }
        if (readTo - offset() >= length) {
            return length;
        }
        if (readTo == in.capacity()) {
            // Memory follows the bytes that have arrived, not the length that was claimed.
            moveInbound(readFrom > 0 ? in.capacity() : Math.min(in.capacity() * 4, Frames.PREFIX_BYTES + length));
        }
        return 0;
    }

    public DirectBuffer inbound() {
        return inbound;
    }

    public int offset() {
        return readFrom + Frames.PREFIX_BYTES;
    }

    public void consume(int length) {
        readFrom += Frames.PREFIX_BYTES + length;
    }

    /** Adds one message to what {@link #flush} sends. */
    public void queue(DirectBuffer message, int offset, int length) {
        int needed = Frames.PREFIX_BYTES + length;
        if (writeTo + needed > out.capacity()) {
            moveOutbound(
                    backlog() + needed > out.capacity() / 2
                            ? Math.max(out.capacity() * 2, backlog() + needed)
                            : out.capacity());
        }
        outbound.putInt(writeTo, length, ByteOrder.LITTLE_ENDIAN);
        outbound.putBytes(writeTo + Frames.PREFIX_BYTES, message, offset, length);
        writeTo += needed;
    }

    public void queueHeartbeat() {
        heartbeat.wrapAndApplyHeader(control, 0, header);
        queue(control, 0, Frames.HEADER_BYTES + heartbeat.encodedLength());
    }

    public void queueLogout(String reason, boolean mayRetry) {
        LogoutEncoder logout = new LogoutEncoder().wrapAndApplyHeader(control, 0, header);
        logout.mayRetry((short) (mayRetry ? 1 : 0)).reason(reason.substring(0, Math.min(reason.length(), 2_000)));
        queue(control, 0, Frames.HEADER_BYTES + logout.encodedLength());
    }

    private void moveOutbound(int capacity) {
        out = moved(out, writeFrom, writeTo, capacity);
        outbound.wrap(out);
        writeTo -= writeFrom;
        writeFrom = 0;
    }

    /** The bytes that are queued and not yet sent. */
    public int backlog() {
        return writeTo - writeFrom;
    }

    /** Sends what the socket takes now, and says whether that was all. */
    public boolean flush() throws IOException {
        for (boolean taken = true; taken && writeFrom < writeTo; ) {
            channel.write(out.limit(Math.min(writeTo, writeFrom + MOST_BYTES_PER_CALL))
                    .position(writeFrom));
            taken = !out.hasRemaining();
            writeFrom = out.position();
            if (writeFrom == writeTo) {
                writeFrom = 0;
                writeTo = 0;
                if (out.capacity() > Frames.MAX_REQUEST_BYTES * 8) {
                    moveOutbound(USUAL_BUFFER_BYTES);
                }
            }
        }
        return (tls == null || tls.flush()) && writeFrom == writeTo;
    }

    @Override
    public void close() {
        CloseHelper.quietClose(channel);
    }
}
