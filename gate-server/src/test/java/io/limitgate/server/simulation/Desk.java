package io.limitgate.server.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.support.TestEvent;
import io.limitgate.server.support.RawClient;
import io.limitgate.server.support.WireGate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A client that numbers its requests, and after a lost connection sends again what was not answered. */
final class Desk implements AutoCloseable {
    static final long SESSION = 77;

    private final List<byte[]> frames = new ArrayList<>();
    private final List<String> answers = new ArrayList<>();
    private RawClient socket;
    private long lastSequence;

    void connect(int port) throws IOException {
        socket = new RawClient(port);
        socket.write(RawClient.logon(SESSION, answers.size()));
        assertThat(socket.next()).isEqualTo("logged on");
        for (byte[] frame : frames.subList(answers.size(), frames.size())) {
            socket.write(frame);
        }
    }

    void send(TestEvent event) throws IOException {
        Request request = WireGate.request(event);
        byte[] frame = RawClient.frame(request.buffer(), request.length());
        Frames.stamp(new UnsafeBuffer(frame), Integer.BYTES, frames.size() + 1, unanswered());
        frames.add(frame);
        socket.write(frame);
    }

    void read(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            String answer = socket.next();
            assertThat(answer).matches("(?s)\\w+ \\d+.*");
            answers.add(answer);
            lastSequence = Math.max(lastSequence, Long.parseLong(answer.split(" ", 3)[1]));
        }
    }

    int unanswered() {
        return frames.size() - answers.size();
    }

    /** Returns the last record whose answer was read. */
    long lastSequence() {
        return lastSequence;
    }

    List<String> answers() {
        return answers;
    }

    DirectBuffer request(int index) {
        byte[] frame = frames.get(index);
        return new UnsafeBuffer(frame, Integer.BYTES, frame.length - Integer.BYTES);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
