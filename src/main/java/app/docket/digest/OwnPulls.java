package app.docket.digest;

import app.docket.digest.ActivitySource.Proposal;
import app.docket.model.Failure;
import app.docket.model.PullRef;
import app.docket.model.Repository;
import app.docket.triage.PullRequests;
import app.docket.triage.Restoring;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows which pull requests came from Docket: by its runs, by the hosted agent's sessions, or by how it words them. */
final class OwnPulls {
    private static final String EVIDENCE = "### Evidence, as the agent reported it";
    private static final Pattern SUGGESTED_BRANCH = Pattern.compile("[a-z]+/issue-(\\d{1,9})-[a-z0-9-]+");

    private final PullRequests tracked;
    private final Restoring restoring;
    private final Repository repository;

    OwnPulls(PullRequests tracked, Restoring restoring, Repository repository) {
        this.tracked = tracked;
        this.restoring = restoring;
        this.repository = repository;
    }

    /** Blocks. */
    List<Digest.Pull> mark(List<Proposal> proposals, Consumer<String> gap) {
        Set<Integer> known = new HashSet<>();
        tracked.of(repository.id()).forEach(pull -> known.add(pull.pull().number()));
        try {
            if (!proposals.isEmpty() && restoring.canLook()) {
                restoring.find(repository.id()).stream()
                        .flatMap(found -> found.earlier().session().pullUrls().stream())
                        .flatMap(url -> PullRef.findIn(url, repository).stream())
                        .forEach(pull -> known.add(pull.number()));
            }
        } catch (Failure failure) {
            gap.accept("Some of Docket's pull requests may not be marked. " + failure.getMessage());
        }
        return proposals.stream()
                .map(proposal -> {
                    Digest.Pull pull = proposal.pull();
                    return new Digest.Pull(
                            pull.number(),
                            pull.title(),
                            pull.author(),
                            pull.state(),
                            pull.createdAt(),
                            pull.mergedAt(),
                            known.contains(pull.number()) || readsLikeDockets(proposal));
                })
                .toList();
    }

    private static boolean readsLikeDockets(Proposal proposal) {
        Matcher branch = SUGGESTED_BRANCH.matcher(proposal.branch());
        return proposal.body().contains(EVIDENCE)
                || (branch.matches() && proposal.body().lines().anyMatch(("Closes #" + branch.group(1))::equals));
    }
}
