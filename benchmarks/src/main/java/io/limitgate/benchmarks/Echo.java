package io.limitgate.benchmarks;

import io.limitgate.client.net.Frames;
import io.limitgate.server.pipeline.Threads;
import io.limitgate.wire.AnswerDecoder;
import io.limitgate.wire.LogonAcceptedEncoder;
import io.limitgate.wire.LogonDecoder;
import io.limitgate.wire.MessageHeaderDecoder;
import io.limitgate.wire.MessageHeaderEncoder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.agrona.concurrent.UnsafeBuffer;

/** The floor for a round trip: it sends each frame straight back, marked as its own answer. */
final class Echo implements AutoCloseable {
    private static final int TEMPLATE_ID = Frames.PREFIX_BYTES + MessageHeaderDecoder.templateIdEncodingOffset();

    private final ServerSocketChannel listener =
            ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    private final Thread thread = new Thread(this::serveOneClient, "echo");

    Echo() throws IOException {
        thread.start();
    }

    int port() {
        return listener.socket().getLocalPort();
    }

    private void serveOneClient() {
        ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
        try (SocketChannel socket = listener.accept()) {
            socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            while (socket.read(buffer) >= 0) {
                int whole = 0;
                while (buffer.position() - whole >= Frames.PREFIX_BYTES
                        && buffer.position() - whole - Frames.PREFIX_BYTES >= buffer.getInt(whole)) {
                    mark(buffer, whole);
                    whole += Frames.PREFIX_BYTES + buffer.getInt(whole);
                }
                if (whole > 0) {
                    int filled = buffer.position();
                    for (buffer.position(0).limit(whole); buffer.hasRemaining(); ) {
                        socket.write(buffer);
                    }
                    buffer.limit(filled).compact();
                }
            }
        } catch (IOException clientGone) {
            // The client closes without reading the echo of its logout.
        }
    }

    private static void mark(ByteBuffer buffer, int frame) {
        int template = buffer.getShort(frame + TEMPLATE_ID);
        if (Frames.isRequest(template)) {
            buffer.putShort(frame + TEMPLATE_ID, (short) AnswerDecoder.TEMPLATE_ID);
        } else if (template == LogonDecoder.TEMPLATE_ID) {
            new LogonAcceptedEncoder()
                    .wrapAndApplyHeader(
                            new UnsafeBuffer(buffer), frame + Frames.PREFIX_BYTES, new MessageHeaderEncoder())
                    .heartbeatMillis(500)
                    .silenceMillis(15_000);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        Threads.join(thread);
    }
}
