package app.docket.github;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.diagnostics.Diagnostics;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void itReadsARepositoryAndItsIssuesWithoutTheNetwork() {
        List<String> answered = new CopyOnWriteArrayList<>();
        OkHttpClient client = new OkHttpClient.Builder()
                .dns(host -> {
                    throw new IllegalStateException("looked up " + host);
                })
                .addInterceptor(chain -> {
                    Response response = chain.proceed(chain.request());
                    answered.add(chain.request().url().pathSegments().getLast());
                    return response;
                })
                .build();
        new GitHubClient(() -> client, InstantSource.system()).warmUp();
        assertThat(answered).containsExactly("sample", "pulls", "graphql", "issues", "graphql");
        assertThat(Diagnostics.report("1")).doesNotContain("sample/sample");
    }
}
