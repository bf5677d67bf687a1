package app.docket.demo;

import static java.util.Objects.requireNonNullElse;

import app.docket.model.Failure;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An HTTP server on 127.0.0.1 that can record what it is asked, and misbehave on request. */
public final class LoopbackServer implements AutoCloseable {
    private static final Duration STALL = Duration.ofSeconds(2);

    private final HttpServer server;
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final Function<Received, Reply> service;
    private final List<Planned> planned = new ArrayList<>();
    private volatile Function<Received, Optional<Fault>> faults = _ -> Optional.empty();
    private volatile Consumer<Received> onRequest = _ -> {};
    private volatile BiConsumer<Received, Reply> onReply = (_, _) -> {};

    private record Planned(Pattern line, Fault fault) {}

    public LoopbackServer(Function<Received, Reply> service) {
        this.service = service;
        // Without it, every small answer waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 256);
        } catch (IOException e) {
            throw new Failure(
                    Failure.Kind.OFFLINE, "The demo could not open a port on this machine: " + e.getMessage());
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Applies the fault once, to the next request whose {@link Received#line} matches. */
    public synchronized void failNext(String linePattern, Fault fault) {
        planned.add(new Planned(Pattern.compile(linePattern), fault));
    }

    public void failWhen(Function<Received, Optional<Fault>> chooser) {
        faults = chooser;
    }

    public void onRequest(Consumer<Received> listener) {
        onRequest = listener;
    }

    public void onReply(BiConsumer<Received, Reply> listener) {
        onReply = listener;
    }

    private synchronized @Nullable Fault faultFor(Received request) {
        for (int i = 0; i < planned.size(); i++) {
            if (planned.get(i).line().matcher(request.line()).matches()) {
                return planned.remove(i).fault();
            }
        }
        return faults.apply(request).orElse(null);
    }

    /** A connection is dropped by throwing: the JDK's server never forgets one whose exchange is closed unfinished. */
    private void handle(HttpExchange exchange) throws IOException {
        URI uri = exchange.getRequestURI();
        Received request = new Received(
                exchange.getRequestMethod(),
                uri.getPath(),
                requireNonNullElse(uri.getRawQuery(), ""),
                Map.copyOf(exchange.getRequestHeaders()),
                exchange.getRequestBody().readAllBytes());
        onRequest.accept(request);
        Fault fault = faultFor(request);
        if (fault instanceof Fault.Instead instead) {
            write(exchange, instead.reply(), false);
            return;
        } else if (fault == Fault.Wire.RESET) {
            throw new IOException("Simulated reset");
        }
        Reply reply = service.apply(request);
        onReply.accept(request, reply);
        if (fault == Fault.Wire.STALL || fault == Fault.Wire.LOST_ANSWER) {
            LockSupport.parkNanos(fault == Fault.Wire.STALL ? STALL.toNanos() : 0);
            throw new IOException("Simulated loss");
        } else if (fault == Fault.Wire.BAD_GATEWAY) {
            write(exchange, Reply.of(502, "text/html", "<h1>Bad gateway</h1>"), false);
        } else if (fault == Fault.Wire.MALFORMED) {
            write(exchange, Reply.of(reply.status(), "application/json", "{\"id\": <garbled"), false);
        } else {
            write(exchange, reply, fault == Fault.Wire.CUT);
        }
    }

    private static void write(HttpExchange exchange, Reply reply, boolean cut) throws IOException {
        byte[] body = reply.bytes();
        reply.headers().forEach(exchange.getResponseHeaders()::set);
        exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body, 0, cut ? body.length / 2 : body.length);
        if (cut) {
            exchange.getResponseBody().flush();
            throw new IOException("Simulated cut");
        }
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
