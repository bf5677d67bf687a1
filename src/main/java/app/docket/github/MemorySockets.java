package app.docket.github;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.function.UnaryOperator;
import javax.net.SocketFactory;
import okio.Buffer;

/** Sockets that connect to nothing. Each answers one request from memory. */
final class MemorySockets extends SocketFactory {
    private final UnaryOperator<String> answerTo;

    /** The function turns a request's first line into the whole HTTP answer. */
    MemorySockets(UnaryOperator<String> answerTo) {
        this.answerTo = answerTo;
    }

    @Override
    public Socket createSocket() {
        Buffer sent = new Buffer();
        Buffer received = new Buffer();
        return new Socket() {
            @Override
            public void connect(SocketAddress address, int timeout) {}

            @Override
            public OutputStream getOutputStream() {
                return sent.outputStream();
            }

            @Override
            public InputStream getInputStream() {
                return new FilterInputStream(received.inputStream()) {
                    @Override
                    public int read(byte[] into, int offset, int length) throws IOException {
                        sent.readUtf8().lines().findFirst().map(answerTo).ifPresent(received::writeUtf8);
                        return super.read(into, offset, length);
                    }
                };
            }
        };
    }

    @Override
    public Socket createSocket(String host, int port) {
        return createSocket();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        return createSocket();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        return createSocket();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        return createSocket();
    }
}
