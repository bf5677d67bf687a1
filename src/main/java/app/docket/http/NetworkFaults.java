package app.docket.http;

import app.docket.model.Failure;
import app.docket.model.Texts;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.UnknownHostException;
import java.util.Arrays;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.HttpUrl;

/** Says what a network exception means, and whether the request can have arrived. */
public final class NetworkFaults {
    private NetworkFaults() {}

    public static Failure explain(IOException fault, HttpUrl url, ProxySelector proxies) {
        String text = Texts.lower(String.valueOf(fault.getMessage()));
        // OkHttp throws the first of its attempts, and a later one may have got further.
        boolean neverSent =
                isBeforeSending(fault) && Arrays.stream(fault.getSuppressed()).allMatch(NetworkFaults::isBeforeSending);
        if (text.contains("authenticate with proxy")) {
            return proxyLogin();
        } else if (!neverSent) {
            String what =
                    fault instanceof InterruptedIOException ? " did not answer in time." : " broke off the connection.";
            return new Failure(Failure.Kind.UNCLEAR, url.host() + what + " Check the network and try again.");
        } else if (fault instanceof SSLException) {
            return new Failure(
                    Failure.Kind.TLS,
                    "No secure connection to " + url.host() + " could be made, or its certificate is not trusted."
                            + " If your company inspects TLS, add its certificate to Java's trust store, and check this computer's clock.");
        }
        Proxy proxy = proxies.select(url.uri()).getFirst();
        if (proxy.address() instanceof InetSocketAddress address) {
            return new Failure(
                    Failure.Kind.PROXY,
                    "The proxy " + address.getHostString() + ":" + address.getPort() + " gave no connection to "
                            + url.host() + ". Check the system's proxy settings and HTTPS_PROXY.");
        }
        return new Failure(
                Failure.Kind.OFFLINE, "Docket cannot reach " + url.host() + ". Check the network and the address.");
    }

    private static boolean isBeforeSending(Throwable fault) {
        String text = Texts.lower(String.valueOf(fault.getMessage()));
        return fault instanceof UnknownHostException
                || fault instanceof ConnectException
                || fault instanceof NoRouteToHostException
                || fault instanceof SSLHandshakeException
                || fault instanceof SSLPeerUnverifiedException
                || text.contains("connect timed out")
                || text.contains("code for connect")
                || text.contains("network is unreachable")
                || text.contains("unrecognized ssl message");
    }

    static Failure proxyLogin() {
        return new Failure(
                Failure.Kind.PROXY,
                "The proxy asks for a login. Set HTTPS_PROXY to http://user:password@host:port and start Docket again.");
    }
}
