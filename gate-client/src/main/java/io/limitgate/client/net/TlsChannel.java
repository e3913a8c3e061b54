package io.limitgate.client.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLException;

/** TLS over a non-blocking socket. Reads and writes drive the handshake, and move no data until it is done. */
final class TlsChannel implements ByteChannel {
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    private final SocketChannel socket;
    private final SSLEngine engine;

    /** Being filled from the socket. */
    private final ByteBuffer received;

    /** These two are being drained. */
    private final ByteBuffer decrypted;

    private final ByteBuffer encrypted;
    private boolean stalledOnOutput;

    TlsChannel(SocketChannel socket, SSLEngine engine) throws SSLException {
        this.socket = socket;
        this.engine = engine;
        int packetBytes = engine.getSession().getPacketBufferSize() * 2;
        received = ByteBuffer.allocate(packetBytes);
        decrypted = ByteBuffer.allocate(packetBytes).flip();
        encrypted = ByteBuffer.allocate(packetBytes).flip();
        engine.beginHandshake();
    }

    boolean hasInput() {
        return decrypted.hasRemaining() || stalledOnOutput;
    }

    boolean flush() throws IOException {
        if (encrypted.hasRemaining()) {
            socket.write(encrypted);
        }
        return !encrypted.hasRemaining();
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        boolean ended = socket.read(received) < 0;
        int start = target.position();
        while (drainTo(target) && advanceHandshake()) {
            SSLEngineResult result = engine.unwrap(received.flip(), decrypted.clear());
            received.compact();
            decrypted.flip();
            if (result.getStatus() == SSLEngineResult.Status.BUFFER_OVERFLOW) {
                throw new SSLException("a TLS record is larger than the protocol allows");
            }
            ended |= result.getStatus() == SSLEngineResult.Status.CLOSED;
            if (result.bytesConsumed() == 0 && result.bytesProduced() == 0) {
                break;
            }
        }
        int read = target.position() - start;
        return read == 0 && ended && !decrypted.hasRemaining() ? -1 : read;
    }

    private boolean drainTo(ByteBuffer target) {
        int count = Math.min(decrypted.remaining(), target.remaining());
        target.put(decrypted.array(), decrypted.position(), count);
        decrypted.position(decrypted.position() + count);
        return !decrypted.hasRemaining();
    }

    /** False while the socket cannot take what the handshake has to send. */
    private boolean advanceHandshake() throws IOException {
        stalledOnOutput = false;
        while (true) {
            SSLEngineResult.HandshakeStatus status = engine.getHandshakeStatus();
            if (status == SSLEngineResult.HandshakeStatus.NEED_TASK) {
                for (Runnable task = engine.getDelegatedTask(); task != null; task = engine.getDelegatedTask()) {
                    task.run();
                }
            } else if (status != SSLEngineResult.HandshakeStatus.NEED_WRAP) {
                return true;
            } else if (!flush()) {
                stalledOnOutput = true;
                return false;
            } else if (!wrap(NOTHING)) {
                return true;
            }
        }
    }

    private boolean wrap(ByteBuffer source) throws IOException {
        SSLEngineResult result;
        try {
            result = engine.wrap(source, encrypted.clear());
        } finally {
            encrypted.flip();
        }
        flush();
        if (result.getStatus() == SSLEngineResult.Status.CLOSED && source.hasRemaining()) {
            throw new ClosedChannelException();
        }
        return result.bytesProduced() > 0;
    }

    @Override
    public int write(ByteBuffer source) throws IOException {
        int start = source.position();
        boolean progress = true;
        while (progress && source.hasRemaining()) {
            progress = advanceHandshake() && flush() && wrap(source);
        }
        return source.position() - start;
    }

    @Override
    public boolean isOpen() {
        return socket.isOpen();
    }

    @Override
    public void close() throws IOException {
        try (socket) {
            engine.closeOutbound();
            if (flush()) {
                wrap(NOTHING);
            }
        }
    }
}
