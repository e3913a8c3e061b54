package io.limitgate.client;

import io.limitgate.client.net.Link;
import io.limitgate.wire.LogonEncoder;
import io.limitgate.wire.MessageHeaderEncoder;
import io.limitgate.wire.OptionsEncoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.agrona.CloseHelper;
import org.agrona.ExpandableArrayBuffer;
import org.jspecify.annotations.Nullable;

/** Opens connections to the gate's addresses in turn, without blocking, and waits on the one that is open. */
final class Connector implements AutoCloseable {
    private final ClientOptions options;
    private final Selector selector;
    private int next;
    private InetSocketAddress address;

    Connector(ClientOptions options) {
        this.options = options;
        address = options.addresses.get(0);
        try {
            selector = Selector.open();
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    /** Starts to connect to the next address, with a logon queued. */
    Link open(long sessionId, long lastAnswered, long lastRecorded) throws IOException {
        address = options.addresses.get(next);
        next = (next + 1) % options.addresses.size();
        if (address.isUnresolved()) {
            throw new IOException("no such host");
        }
        SocketChannel socket = SocketChannel.open();
        try {
            Link link = new Link(socket, engine());
            socket.connect(address);
            ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
            LogonEncoder logon = new LogonEncoder().wrapAndApplyHeader(buffer, 0, new MessageHeaderEncoder());
            logon.sessionId(sessionId)
                    .lastAnswered(lastAnswered)
                    .client(options.client)
                    .secret(options.secret);
            ExpandableArrayBuffer nested = new ExpandableArrayBuffer();
            OptionsEncoder more = Options.begin(new OptionsEncoder(), new MessageHeaderEncoder(), nested, 0)
                    .lastRecorded(lastRecorded)
                    .collateralCurrency("")
                    .counterparty("");
            logon.putOptions(nested, 0, more.limit());
            link.queue(buffer, 0, logon.limit());
            return link;
        } catch (IOException | RuntimeException failure) {
            socket.close();
            throw failure;
        }
    }

    private @Nullable SSLEngine engine() {
        if (options.tls == null) {
            return null;
        }
        SSLEngine engine = options.tls.createSSLEngine(address.getHostString(), address.getPort());
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        engine.setSSLParameters(parameters);
        return engine;
    }

    /** The address last tried. */
    String address() {
        return address.getHostString() + ":" + address.getPort();
    }

    /** Sleeps until the link has input or can send more of its backlog, or the time is up. */
    void await(@Nullable Link link, long millis) throws IOException {
        if (link != null) {
            SocketChannel socket = link.socket();
            int output = link.backlog() > 0 && options.tls == null ? SelectionKey.OP_WRITE : 0;
            socket.register(selector, socket.isConnected() ? SelectionKey.OP_READ | output : SelectionKey.OP_CONNECT);
        }
        selector.select(key -> {}, link != null && link.backlog() > 0 ? 1 : Math.max(1, millis));
    }

    /** A closed socket is released only once its selector has noticed. */
    void release(Link link) {
        link.close();
        try {
            selector.selectNow();
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    @Override
    public void close() {
        CloseHelper.quietClose(selector);
    }
}
