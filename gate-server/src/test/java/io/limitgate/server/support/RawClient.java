package io.limitgate.server.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.Answer;
import io.limitgate.client.AnswerView;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.input.Names;
import io.limitgate.wire.AnswerDecoder;
import io.limitgate.wire.HeartbeatDecoder;
import io.limitgate.wire.LogonAcceptedDecoder;
import io.limitgate.wire.LogonEncoder;
import io.limitgate.wire.LogoutDecoder;
import io.limitgate.wire.MessageHeaderDecoder;
import io.limitgate.wire.MessageHeaderEncoder;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A socket that sends whatever bytes a test wants. */
public final class RawClient implements AutoCloseable {
    private final Socket socket = new Socket();
    private final DataInputStream in;

    public RawClient(int port) throws IOException {
        socket.setReceiveBufferSize(4_096);
        socket.setTcpNoDelay(true);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    public static RawClient loggedOn(int port, long session) throws IOException {
        RawClient client = new RawClient(port);
        client.write(logon(session, 0));
        assertThat(client.next()).isEqualTo("logged on");
        return client;
    }

    public static byte[] logon(long session, long lastAnswered) {
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        return frame(
                buffer,
                new LogonEncoder()
                        .wrapAndApplyHeader(buffer, 0, new MessageHeaderEncoder())
                        .sessionId(session)
                        .lastAnswered(lastAnswered)
                        .client("")
                        .secret("")
                        .limit());
    }

    public static byte[] frame(DirectBuffer message, int length) {
        return ByteBuffer.allocate(4 + length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(length)
                .put(message.byteArray(), 0, length)
                .array();
    }

    public static byte[] request(String event, long requestId, int unanswered) {
        Request request = WireGate.request(event);
        byte[] frame = frame(request.buffer(), request.length());
        Frames.stamp(new UnsafeBuffer(frame), 4, requestId, unanswered);
        return frame;
    }

    public static String describe(Answer answer) {
        return (Names.of(answer.result()) + " " + answer.sequence() + " " + answer.message()).strip();
    }

    public void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** The next message but heartbeats: a result with its sequence number, a logout with its reason, or the end. */
    public String next() throws IOException {
        try {
            while (true) {
                byte[] bytes = new byte[Integer.reverseBytes(in.readInt())];
                in.readFully(bytes);
                UnsafeBuffer message = new UnsafeBuffer(bytes);
                switch (Frames.templateId(message, 0)) {
                    case LogonAcceptedDecoder.TEMPLATE_ID -> {
                        return "logged on";
                    }
                    case LogoutDecoder.TEMPLATE_ID -> {
                        return "logout: "
                                + new LogoutDecoder()
                                        .wrapAndApplyHeader(message, 0, new MessageHeaderDecoder())
                                        .reason();
                    }
                    case AnswerDecoder.TEMPLATE_ID -> {
                        return describe(new AnswerView().wrap(message, 0).toAnswer());
                    }
                    default -> assertThat(Frames.templateId(message, 0)).isEqualTo(HeartbeatDecoder.TEMPLATE_ID);
                }
            }
        } catch (EOFException | SocketException ended) {
            return "end";
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
