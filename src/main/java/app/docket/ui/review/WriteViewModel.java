package app.docket.ui.review;

import static java.util.Objects.requireNonNullElse;

import app.docket.applying.LabelCheck;
import app.docket.applying.Names;
import app.docket.applying.Originals;
import app.docket.applying.Outcomes;
import app.docket.applying.Report;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.IssueRef;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.playbook.Catalog;
import app.docket.triage.Meetings;
import app.docket.triage.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the review says about a write, and the ways to put it right. */
public final class WriteViewModel {
    private final Meetings meetings;
    private final Workspace workspace;
    private final RepoId repo;

    /** What stands in a write's way, or empty. */
    record Trouble(String text, List<Remedy> remedies) {}

    /** A value, so that a row can tell when its buttons are still right. */
    sealed interface Remedy {
        String title();
    }

    record UseLabel(String typed, String real) implements Remedy {
        @Override
        public String title() {
            return "Use “" + Texts.shorten(real, 24) + "”";
        }
    }

    record CreateLabel(String typed) implements Remedy {
        @Override
        public String title() {
            return "Create “" + Texts.shorten(typed, 24) + "”";
        }
    }

    record ApprovePlan(String writeId, Plan plan) implements Remedy {
        @Override
        public String title() {
            return "Approve the new plan";
        }
    }

    record Overwrite(String writeId) implements Remedy {
        @Override
        public String title() {
            return "Overwrite it";
        }
    }

    public WriteViewModel(Meetings meetings, Workspace workspace, RepoId repo) {
        this.meetings = meetings;
        this.workspace = workspace;
        this.repo = repo;
    }

    /** The warning about an issue's writes that were taken back after they had been sent, or empty. */
    public static String revoked(Meeting meeting, int issue) {
        List<Write> lasting = meeting.revokedFor(issue).stream()
                .filter(old -> meeting.outstanding().stream().noneMatch(write -> rewords(write, old)))
                .toList();
        String effects = Outcomes.revoked(meeting.withRevoked(lasting), issue);
        if (effects.isEmpty()) {
            return "";
        }
        boolean checkable = meeting.unverified().stream().anyMatch(write -> write.issue() == issue);
        return "Before the team changed its mind, " + effects + ". Docket does not undo that"
                + (checkable ? ", but looks for it the next time it applies." : ".");
    }

    private static boolean rewords(Write write, Write revoked) {
        return write.kind().isComment() && write.id().equals(revoked.id());
    }

    public void edit(String id, String text) {
        meetings.revise(repo, meeting -> meeting.change(id, write -> write.withValue(text)));
    }

    void remove(String id) {
        meetings.revise(
                repo,
                meeting -> meeting.withWrites(meeting.writes().stream()
                        .filter(write -> !write.id().equals(id))
                        .toList()));
    }

    void take(Remedy remedy) {
        switch (remedy) {
            case UseLabel use -> meetings.replaceLabel(repo, use.typed(), use.real());
            case CreateLabel create -> meetings.createLabel(repo, create.typed());
            case Overwrite overwrite -> meetings.overwrite(repo, overwrite.writeId());
            case ApprovePlan approve ->
                meetings.revise(
                        repo, meeting -> meeting.change(approve.writeId(), write -> write.approving(approve.plan())));
        }
    }

    Trouble trouble(Write write) {
        String doubt = write.trace() == Write.Trace.UNCONFIRMED ? " It may have arrived, so Retry looks first." : "";
        Trouble plain = new Trouble(
                write.status() == Write.Status.FAILED
                        ? write.report() + doubt
                        : write.isOutstanding() ? write.problem() : "",
                List.of());
        if (!write.isOutstanding() || !write.problem().isEmpty()) {
            return plain;
        } else if (meetings.wouldOverwrite(repo, write)) {
            return new Trouble(write.report(), List.of(new Overwrite(write.id())));
        }
        return switch (write.kind()) {
            case LABEL -> unknownLabel(write).orElse(plain);
            case EXECUTE, HAND_OFF -> changedPlan(write).orElse(plain);
            case CLOSE_DUPLICATE ->
                plain.text().isEmpty() ? new Trouble(original(write).problem(), List.of()) : plain;
            default -> plain;
        };
    }

    /** What helps to judge a write, or empty. */
    String hint(Write write) {
        if (write.status() == Write.Status.SKIPPED) {
            return write.report() + ".";
        } else if (!write.isOutstanding()) {
            return "";
        } else if (meetings.get(repo).revoked().stream().anyMatch(old -> rewords(write, old))) {
            return "If the earlier wording has arrived, Apply updates it.";
        } else if (write.kind() == Write.Kind.CLOSE_DUPLICATE) {
            return write.status() == Write.Status.FAILED ? "" : original(write).title();
        }
        return switch (write.kind()) {
            case LABEL -> {
                List<String> real = realLabels();
                List<String> created =
                        Names.missing(Names.missing(write.names(), real), LabelCheck.unknown(write, real));
                yield created.isEmpty() || write.approval().newLabels().isEmpty()
                        ? ""
                        : "New label: " + String.join(", ", created);
            }
            case TITLE, TYPE, MILESTONE -> {
                String replaced = requireNonNullElse(write.basis().replaces(), "");
                yield replaced.isEmpty() ? "" : "In place of “" + Texts.shorten(Texts.oneLine(replaced), 160) + "”";
            }
            case TRANSFER -> "The issue gets a new number there. Docket cannot take that back.";
            case HAND_OFF -> "The issue is assigned to Copilot, with the plan as its instructions.";
            default -> "";
        };
    }

    /** What Apply read is newer than the catalog. Empty while neither is known. */
    private List<String> realLabels() {
        List<String> read = meetings.knownLabels(repo);
        Catalog.Listing listed = workspace.setup(repo).catalog().labels();
        return read.isEmpty() && listed.complete() ? listed.names() : read;
    }

    private Optional<Trouble> unknownLabel(Write write) {
        List<String> real = realLabels();
        boolean known = !real.isEmpty() || Report.of(write) == Report.NO_SUCH_LABEL;
        return LabelCheck.unknown(write, real).stream()
                .filter(_ -> known)
                .findFirst()
                .map(typed -> {
                    List<Remedy> remedies = new ArrayList<>();
                    Names.nearest(typed, real).ifPresent(name -> remedies.add(new UseLabel(typed, name)));
                    remedies.add(new CreateLabel(typed));
                    return new Trouble(LabelCheck.explain(typed, real), remedies);
                });
    }

    private Optional<Trouble> changedPlan(Write write) {
        return meetings.unapprovedPlan(new IssueKey(repo, write.issue()))
                .map(plan -> new Trouble(
                        "The plan has changed since it was approved, so this will not run.",
                        List.of(new ApprovePlan(write.id(), plan))));
    }

    private record Original(String title, String problem) {}

    /** A mistyped number may well exist, so the room gets to see the title. */
    private Original original(Write close) {
        ConnectedRepo connected = workspace.repo(repo);
        try {
            IssueRef ref = Originals.read(close.value(), close.issue(), meetings.get(repo), connected.repository());
            return new Original(
                    connected
                            .issue(ref.number())
                            .filter(_ -> ref.repo() == null)
                            .map(issue -> "#" + issue.number() + " " + Texts.shorten(Texts.oneLine(issue.title()), 160))
                            .orElse("Not among the cached issues. Apply checks that it exists."),
                    "");
        } catch (Failure failure) {
            return new Original("", failure.getMessage());
        }
    }
}
