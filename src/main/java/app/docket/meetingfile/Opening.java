package app.docket.meetingfile;

import app.docket.deciding.Subject;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.model.Write;
import app.docket.plans.SavedPlans;
import app.docket.triage.Applying;
import app.docket.triage.GitHubPort;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import app.docket.userfiles.Faults;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks a file against its repository, and loads the issues and plans that its meeting needs. */
public final class Opening {
    /** After this, a reopened meeting is a new sitting, and its clock starts again. */
    private static final Duration SAME_SITTING = Duration.ofHours(4);

    private final GitHubPort gitHub;
    private final Workspace workspace;
    private final Meetings meetings;
    private final Applying applying;
    private final Runs runs;
    private final SavedPlans plans;
    private final InstantSource clock;

    public Opening(
            GitHubPort gitHub,
            Workspace workspace,
            Meetings meetings,
            Applying applying,
            Runs runs,
            SavedPlans plans,
            InstantSource clock) {
        this.gitHub = gitHub;
        this.workspace = workspace;
        this.meetings = meetings;
        this.applying = applying;
        this.runs = runs;
        this.plans = plans;
        this.clock = clock;
    }

    boolean needsGitHub(RepoId repo, MeetingFile file) {
        return otherName(repo, file).isPresent()
                || file.numbers().stream()
                        .anyMatch(number -> workspace.repo(repo).issue(number).isEmpty());
    }

    List<String> remarks(RepoId repo, MeetingFile file) {
        return OutcomeChecks.remarks(file, workspace.setup(repo).playbook());
    }

    Meeting meeting(RepoId repo, MeetingFile file, @Nullable Secret token) {
        if (applying.isRunning(repo)) {
            throw Failure.badInput("The meeting is being applied. Wait until that is over, then open the file.");
        } else if (file.numbers().isEmpty()) {
            throw Failure.badInput(file.path + " has no issues. Add some under “issues”.");
        }
        requireOwn(repo, file, token);
        include(repo, file, token);
        restorePlans(repo, file, file.numbers());
        Instant now = clock.instant();
        Instant began = file.date()
                .filter(date -> !date.isAfter(now) && date.plus(SAME_SITTING).isAfter(now))
                .orElse(now);
        return new FileStaging(
                        workspace.repo(repo), workspace.setup(repo), number -> subject(new IssueKey(repo, number)))
                .stage(file, began);
    }

    /** A plan that has been executed already is no fault of the file. Apply finds that there is nothing to send. */
    private Subject subject(IssueKey key) {
        Subject subject = meetings.subject(key);
        Run run = runs.find(key).orElse(null);
        if (run == null || run.branch() == null || run.plan() == null) {
            return subject;
        }
        Write again =
                Write.pending(key.number(), Write.Kind.EXECUTE, run.branch()).approving(run.plan());
        return new Subject(
                subject.issue(), subject.participants(), subject.questions(), subject.advised(), () -> again);
    }

    /** A name that Docket has not seen may be one from before a rename. Only this repository's host is asked. */
    void requireOwn(RepoId repo, MeetingFile file, @Nullable Secret token) {
        Repository own = workspace.repo(repo).repository();
        List<RepoRef> former = new ArrayList<>();
        otherName(repo, file).ifPresent(other -> {
            if (!other.host().equals(own.ref().host()) || !leadsTo(repo, other, token)) {
                throw file.repo.problem("This file is for "
                        + (other.host().equals(own.ref().host()) ? other.fullName() : other.webUrl()) + ", and not for "
                        + own.ref().fullName() + ". Connect that repository, or correct the file.");
            }
            former.add(other);
        });
        Faults faults = new Faults();
        file.entries.forEach(
                entry -> faults.attempt(() -> entry.fields().get("number").issueNumber(own.alsoKnownAs(former))));
        faults.refuseIfAny();
    }

    private Optional<RepoRef> otherName(RepoId repo, MeetingFile file) {
        Repository own = workspace.repo(repo).repository();
        return file.repo().map(named -> file.repo.onHostOf(own.ref(), named)).filter(named -> !own.isKnownAs(named));
    }

    private boolean leadsTo(RepoId repo, RepoRef name, @Nullable Secret token) {
        try {
            return gitHub.read(name, token).repository().repository().id().equals(repo);
        } catch (Failure failure) {
            if (failure.isPassing() || failure.kind() == Failure.Kind.BAD_TOKEN) {
                throw failure;
            }
            return false;
        }
    }

    private void include(RepoId repo, MeetingFile file, @Nullable Secret token) {
        try {
            applying.include(repo, file.numbers(), token);
        } catch (Failure failure) {
            throw file.entries.stream()
                    .filter(entry -> failure.getMessage().startsWith("#" + entry.number() + " "))
                    .findFirst()
                    .map(entry -> entry.fields().get("number").problem(failure.getMessage()))
                    .orElse(failure);
        }
    }

    List<Integer> restorePlans(RepoId repo, MeetingFile file, List<Integer> numbers) {
        List<Integer> restored = new ArrayList<>();
        for (Entry entry : file.entries) {
            JsonNode saved = entry.plan();
            if (saved.has("plan")
                    && numbers.contains(entry.number())
                    && workspace.repo(repo).issue(entry.number()).isPresent()) {
                plans.restore(new IssueKey(repo, entry.number()), saved.path("plan"), saved.path("planned"));
                restored.add(entry.number());
            }
        }
        return restored;
    }
}
