package app.docket.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.model.Texts;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jgit.lib.EmptyProgressMonitor;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.transport.FetchConnection;
import org.eclipse.jgit.transport.PushResult;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.RemoteRefUpdate;
import org.eclipse.jgit.transport.TagOpt;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.TransportHttp;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.transport.http.HttpConnection;
import org.eclipse.jgit.transport.http.JDKHttpConnectionFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A repository's git address, as Docket computed it. The token goes in a header, to that origin alone. */
record Remote(Repository repository, @Nullable Secret token, ProxySelector proxies) {
    static final int TIMEOUT_SECONDS = 60;

    private static final Logger LOG = LoggerFactory.getLogger(Remote.class);
    private static final String HEADS = "refs/heads/";

    /** Another program would not take Docket's proxy. */
    boolean isOpenToAnyGit() {
        return proxies.select(URI.create(repository.ref().siteUrl())).getFirst().type() == Proxy.Type.DIRECT;
    }

    @Nullable
    ObjectId downloaded(SealedRepository git) throws IOException {
        Ref tip = git.exactRef(HEADS + repository.defaultBranch());
        return tip == null ? null : tip.getObjectId();
    }

    /** Fetches the tip of the default branch, without its history. */
    ObjectId download(SealedRepository into, Consumer<String> progress) throws IOException {
        if (!into.getObjectDatabase().exists()) {
            into.create(true);
        }
        String branch = HEADS + repository.defaultBranch();
        try (Transport transport = open(into)) {
            transport.setDepth(1);
            transport.fetch(
                    new EmptyProgressMonitor() {
                        @Override
                        public void beginTask(String title, int total) {
                            progress.accept(
                                    "Downloading the repository: " + Texts.lower(title.replace("remote: ", "")));
                        }

                        @Override
                        public boolean isCancelled() {
                            return Thread.currentThread().isInterrupted();
                        }
                    },
                    List.of(new RefSpec(branch + ":" + branch)));
            return requireNonNull(downloaded(into));
        } catch (IOException | URISyntaxException e) {
            throw explain(e, "download");
        }
    }

    /** Moves the branch to the commit, if it is new or stands at one of Docket's own commits. */
    void push(SealedRepository from, ObjectId commit, String branch, Set<ObjectId> ours) {
        try (Transport transport = open(from)) {
            Map<String, Ref> there;
            try (FetchConnection connection =
                    transport.openFetch(List.of(), HEADS + branch, HEADS + repository.defaultBranch())) {
                there = connection.getRefsMap();
            }
            Ref existing = there.get(HEADS + branch);
            if (existing != null && commit.equals(existing.getObjectId())) {
                return;
            } else if (existing != null && !ours.contains(existing.getObjectId())) {
                throw new Failure(
                        Kind.REFUSED,
                        ours.isEmpty()
                                ? "The branch " + branch
                                        + " already exists on GitHub. Docket never overwrites one, so choose another name."
                                : "Somebody else has pushed to " + branch
                                        + ", and Docket never force-pushes. Save the changes as a patch and apply it there.");
            }
            catchUp(transport, from, there.get(HEADS + repository.defaultBranch()));
            RemoteRefUpdate update = new RemoteRefUpdate(
                    from,
                    commit.name(),
                    HEADS + branch,
                    false,
                    null,
                    existing == null ? ObjectId.zeroId() : existing.getObjectId());
            check(transport.push(NullProgressMonitor.INSTANCE, List.of(update)), update);
        } catch (IOException | URISyntaxException e) {
            throw explain(e, "push");
        }
    }

    /** Knowing the server's tip lets the push leave out the files that are already there. */
    private static void catchUp(Transport transport, SealedRepository local, @Nullable Ref tip) throws IOException {
        if (tip != null && !local.getObjectDatabase().has(tip.getObjectId())) {
            transport.fetch(
                    NullProgressMonitor.INSTANCE, List.of(new RefSpec("+" + tip.getName() + ":refs/docket/latest")));
        }
    }

    private void check(PushResult result, RemoteRefUpdate update) {
        LOG.info("git push to {}: {}", repository.ref().fullName(), update.getStatus());
        if (update.getStatus() != RemoteRefUpdate.Status.OK
                && update.getStatus() != RemoteRefUpdate.Status.UP_TO_DATE) {
            String said =
                    requireNonNullElse(update.getMessage(), update.getStatus().name()) + " " + result.getMessages();
            throw new Failure(
                    Kind.REFUSED,
                    "GitHub refused the push: " + tidy(said)
                            + ". Check the branch rules and the token's permissions, then try again.");
        }
    }

    private Transport open(SealedRepository local) throws IOException, URISyntaxException {
        TransportHttp transport = (TransportHttp)
                Transport.open(local, new URIish(repository.ref().gitUrl()));
        transport.setTimeout(TIMEOUT_SECONDS);
        transport.setTagOpt(TagOpt.NO_TAGS);
        transport.setHttpConnectionFactory(new JDKHttpConnectionFactory() {
            @Override
            public HttpConnection create(URL url, Proxy ignored) throws IOException {
                String origin = url.getProtocol() + "://" + url.getAuthority();
                HttpConnection connection =
                        super.create(url, proxies.select(URI.create(origin)).getFirst());
                if (token != null && origin.equalsIgnoreCase(repository.ref().siteUrl())) {
                    connection.setRequestProperty(
                            "Authorization",
                            "Basic "
                                    + Base64.getEncoder()
                                            .encodeToString(("x-access-token:" + token.reveal()).getBytes(UTF_8)));
                }
                return connection;
            }
        });
        return transport;
    }

    private Failure explain(Exception fault, String action) {
        String said =
                tidy(String.valueOf(fault.getMessage()).replace(repository.ref().gitUrl() + ": ", ""));
        LOG.warn("git {} of {} failed: {}", action, repository.ref().fullName(), Diagnostics.describe(fault));
        String lower = Texts.lower(said);
        if (lower.contains("authentication") || lower.contains("not authorized") || lower.contains("not found")) {
            return new Failure(
                    Kind.BAD_TOKEN,
                    token == null
                            ? "Downloading " + repository.ref().fullName()
                                    + " needs a GitHub token. Retry, and give one."
                            : "GitHub did not accept the token for the " + action
                                    + ". Check that it is current and has access to Contents.");
        } else if (lower.contains("not permitted")) {
            return new Failure(
                    Kind.FORBIDDEN,
                    "The token may not " + action + ". Give it \"Contents: Read and write\" for "
                            + repository.ref().fullName() + ".");
        } else if (lower.contains("remote does not have")) {
            return new Failure(
                    Kind.NOT_FOUND,
                    repository.ref().fullName() + " has no branch " + repository.defaultBranch()
                            + ". Push a first commit, or re-sync.");
        }
        return new Failure(
                Kind.UNCLEAR, "The " + action + " broke off (" + said + "). Check the network and try again.");
    }

    private String tidy(String text) {
        return Texts.shorten(Texts.oneLine(token == null ? text : token.scrub(text)), 500);
    }
}
