package app.docket.github;

import app.docket.digest.ActivitySource;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.pulls.PullHost;
import app.docket.screenshots.AttachmentHost;
import app.docket.triage.GitHubPort;
import java.time.InstantSource;
import java.util.function.Supplier;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** GitHub over HTTP. It holds no token: each action brings its own. */
public final class GitHubClient implements GitHubPort {
    private final Supplier<OkHttpClient> client;
    private final InstantSource clock;

    public GitHubClient(Supplier<OkHttpClient> client, InstantSource clock) {
        this.client = client;
        this.clock = clock;
    }

    @Override
    public GitHubPort.Reader read(RepoRef repo, @Nullable Secret token) {
        return new GitHubReader(repo, ref -> api(ref, token));
    }

    @Override
    public GitHubPort.Writer write(RepoRef repo, @Nullable Secret token) {
        return new GitHubWriter(api(repo, token));
    }

    @Override
    public void warmUp() {
        WarmUp.run(client.get(), clock);
    }

    public ActivitySource activity(RepoRef repo, @Nullable Secret token) {
        return new ActivityReader(api(repo, token));
    }

    public PullHost pulls(RepoRef repo, @Nullable Secret token) {
        return new GitHubPulls(api(repo, token));
    }

    public AttachmentHost attachments(RepoRef repo, Secret token) {
        return new GitHubAttachments(api(repo, token), new GitHubImages(client), token);
    }

    private GitHubApi api(RepoRef repo, @Nullable Secret token) {
        return new GitHubApi(client.get(), repo, token, clock);
    }
}
