package app.docket.github;

import static java.util.Objects.requireNonNullElse;

import app.docket.http.Http;
import app.docket.http.NetworkFaults;
import app.docket.http.RequestLog;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.screenshots.Uploads;
import app.docket.triage.ImageSource;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Fetches images from GitHub's own hosts, so that opening an issue tells no third party. */
public final class GitHubImages implements ImageSource {
    public static final int MAX_BYTES = 5 << 20;

    private static final int MAX_REDIRECTS = 5;
    private static final Pattern CLOUD_HOSTS =
            Pattern.compile("github\\.com|(?:[a-z0-9-]+\\.)+(?:githubusercontent|githubassets)\\.com");
    /** Where GitHub sends attachment requests. Anybody can name a bucket like it, so the name is matched in full. */
    private static final String ATTACHMENT_STORE = "github-production-user-asset-6210df.s3.amazonaws.com";

    private final Supplier<OkHttpClient> client;
    private final Semaphore downloads = new Semaphore(4);

    public GitHubImages(Supplier<OkHttpClient> client) {
        this.client = client;
    }

    @Override
    public boolean isTrusted(String url, RepoRef repo) {
        HttpUrl address = HttpUrl.parse(url);
        HttpUrl site = HttpUrl.get(repo.siteUrl());
        if (address == null || Http.isSameOrigin(address, site)) {
            return address != null;
        }
        return address.isHttps()
                && !Http.isLoopback(site)
                && (CLOUD_HOSTS.matcher(address.host()).matches()
                        || address.host().endsWith("." + site.host()));
    }

    @Override
    public byte[] fetch(String url, RepoRef repo) {
        return fetch(url, repo, null);
    }

    /** The token goes with the first request alone, and only for an upload on the repository's own host. */
    byte[] fetch(String url, RepoRef repo, @Nullable Secret token) {
        OkHttpClient direct = client.get()
                .newBuilder()
                .addInterceptor(RequestLog.ofOutsideAddresses("Image"))
                .followRedirects(false)
                .build();
        Secret sent = Uploads.takesToken(url, repo) ? token : null;
        HttpUrl next = isTrusted(url, repo) ? HttpUrl.get(sent == null ? url : Uploads.bare(url)) : null;
        downloads.acquireUninterruptibly();
        try {
            for (int hops = 0; next != null && hops <= MAX_REDIRECTS; hops++) {
                Request.Builder request = new Request.Builder().url(next);
                if (sent != null && hops == 0) {
                    request.header("Authorization", "Bearer " + sent.reveal());
                }
                try (Response response = direct.newCall(request.build()).execute()) {
                    // A refusal can come as the sign-in page.
                    if (response.isSuccessful()
                            && !requireNonNullElse(response.header("Content-Type"), "")
                                    .startsWith("text/html")) {
                        return Http.readAtMost(response, MAX_BYTES, "The image");
                    } else if (!response.isRedirect()) {
                        throw new Failure(Failure.Kind.NOT_FOUND, "The image is private or gone.");
                    }
                    HttpUrl target = next.resolve(requireNonNullElse(response.header("Location"), ""));
                    boolean allowed = target != null
                            && (isTrusted(target.toString(), repo)
                                    || (target.isHttps() && target.host().equals(ATTACHMENT_STORE)));
                    next = allowed ? target : null;
                }
            }
            throw new Failure(Failure.Kind.REFUSED, "The image is not on GitHub.");
        } catch (IOException e) {
            throw NetworkFaults.explain(e, HttpUrl.get(url), direct.proxySelector());
        } finally {
            downloads.release();
        }
    }
}
