package app.docket.http;

import app.docket.model.RepoRef;
import app.docket.model.Texts;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/** Chooses the proxy: {@code HTTPS_PROXY} and {@code NO_PROXY} first, then the system's settings. Loopback is direct. */
public final class SystemProxies extends ProxySelector {
    private final @Nullable HttpUrl proxy;
    private final List<String> exceptions;
    private final @Nullable ProxySelector system;

    public SystemProxies(Map<String, String> environment, @Nullable ProxySelector system) {
        String address = variable(environment, "HTTPS_PROXY")
                .or(() -> variable(environment, "ALL_PROXY"))
                .orElse("");
        this.proxy = address.isEmpty() ? null : HttpUrl.parse(address.contains("://") ? address : "http://" + address);
        this.exceptions = Pattern.compile("[,\\s]+")
                .splitAsStream(Texts.lower(variable(environment, "NO_PROXY").orElse("")))
                .map(host -> host.replaceFirst("^\\*?\\.", "").replaceFirst(":\\d+$", ""))
                .toList();
        this.system = system;
    }

    private static Optional<String> variable(Map<String, String> environment, String name) {
        return Stream.of(name, Texts.lower(name))
                .map(key -> environment.getOrDefault(key, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    @Override
    public List<Proxy> select(URI uri) {
        String host = Texts.lower(String.valueOf(uri.getHost()));
        if (RepoRef.isLoopback(host)
                || exceptions.stream()
                        .anyMatch(name -> name.equals("*") || host.equals(name) || host.endsWith("." + name))) {
            return List.of(Proxy.NO_PROXY);
        } else if (proxy != null) {
            return List.of(new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.host(), proxy.port())));
        }
        return system == null ? List.of(Proxy.NO_PROXY) : system.select(uri);
    }

    @Override
    public void connectFailed(URI uri, SocketAddress address, IOException fault) {
        if (system != null) {
            system.connectFailed(uri, address, fault);
        }
    }

    /** Answers a proxy's challenge, once, with the login in its address. */
    static @Nullable Request authenticate(@Nullable Route route, Response challenge) {
        if (route != null
                && route.address().proxySelector() instanceof SystemProxies proxies
                && proxies.proxy != null
                && !proxies.proxy.username().isEmpty()
                && challenge.request().header("Proxy-Authorization") == null) {
            return challenge
                    .request()
                    .newBuilder()
                    .header(
                            "Proxy-Authorization",
                            Credentials.basic(proxies.proxy.username(), proxies.proxy.password()))
                    .build();
        }
        return null;
    }
}
