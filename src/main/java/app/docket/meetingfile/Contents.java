package app.docket.meetingfile;

import app.docket.deciding.Choice;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.plans.SavedPlans;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.triage.Json;
import app.docket.triage.Meetings;
import app.docket.triage.Workspace;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one repository's file should hold now: the meeting, the plans, and all of the opened file that they do not replace. */
final class Contents {
    private final Workspace workspace;
    private final Meetings meetings;
    private final SavedPlans savedPlans;
    private final RepoId repo;
    private final @Nullable MeetingFile opened;
    private final List<Integer> wanted;
    private final Map<Integer, Entry> entries = new LinkedHashMap<>();

    /** The last that was seen of each, since a run that is discarded or at work must not take its plan out of the file. */
    private final Map<Integer, ObjectNode> plans = new HashMap<>();

    private String repoName = "";

    /** {@code wanted} are the issues whose plans are kept although they are on no agenda. */
    Contents(
            Workspace workspace,
            Meetings meetings,
            SavedPlans savedPlans,
            RepoId repo,
            @Nullable MeetingFile opened,
            List<Integer> wanted) {
        this.workspace = workspace;
        this.meetings = meetings;
        this.savedPlans = savedPlans;
        this.repo = repo;
        this.opened = opened;
        this.wanted = List.copyOf(wanted);
        for (Entry entry : opened == null ? List.<Entry>of() : opened.entries) {
            entries.put(entry.number(), entry);
            plans.put(entry.number(), entry.plan());
        }
    }

    Optional<MeetingFile> opened() {
        return Optional.ofNullable(opened);
    }

    /** Without a meeting, the opened file's decisions stay as they are. */
    synchronized MeetingText of(@Nullable Meeting meeting) {
        Optional<ConnectedRepo> connected = workspace.find(repo);
        connected.ifPresent(found -> repoName = found.ref().fullName());
        List<Integer> agenda = meeting != null
                ? meeting.agenda()
                : opened == null
                        ? wanted
                        : Stream.concat(opened.agenda().stream(), wanted.stream())
                                .distinct()
                                .toList();
        List<Integer> numbers = Stream.of(
                        agenda.stream(),
                        entries.keySet().stream(),
                        meeting == null ? Stream.<Integer>of() : planned(connected))
                .flatMap(part -> part)
                .distinct()
                .toList();
        ObjectNode head = Json.object().put("version", 1).put("repo", repoName);
        Optional.ofNullable(meeting)
                .map(Meeting::startedAt)
                .or(() -> opened().flatMap(MeetingFile::date))
                .ifPresent(date ->
                        head.put("date", date.truncatedTo(ChronoUnit.SECONDS).toString()));
        int current = meeting != null ? meeting.current().number() : opened == null ? 0 : opened.current();
        if (current > 0) {
            head.put("current", current);
        }
        if (!agenda.equals(numbers)) {
            agenda.forEach(number -> head.withArrayProperty("agenda").add(number));
        }
        opened().ifPresent(file -> head.setAll(file.others));
        return new MeetingText(
                new MeetingText.Part(head, opened == null ? List.of() : opened.comments),
                numbers.stream().map(number -> issue(meeting, number)).toList());
    }

    /** A local agent's plan is lost with the process, on the agenda or not. */
    private Stream<Integer> planned(Optional<ConnectedRepo> connected) {
        connected.ifPresent(found -> found.issues().forEach(issue -> refreshPlan(issue.number())));
        return plans.keySet().stream().sorted();
    }

    private void refreshPlan(int number) {
        try {
            savedPlans.export(new IssueKey(repo, number)).ifPresent(plan -> plans.put(number, plan));
        } catch (Failure gone) {
            // The run or the repository has just been removed, and the last plan stays.
        }
    }

    private MeetingText.Part issue(@Nullable Meeting meeting, int number) {
        Entry entry = entries.get(number);
        ObjectNode decision =
                meeting != null ? decision(meeting, number) : entry == null ? Json.object() : entry.decision();
        String note = meeting != null ? meeting.notes().getOrDefault(number, "") : entry == null ? "" : entry.note();
        ObjectNode json = Json.object().put("number", number);
        json.setAll(decision.deepCopy().<ObjectNode>without("record"));
        if (!note.isEmpty()) {
            json.put("note", note);
        }
        json.setAll(entry == null ? Json.object() : entry.others());
        refreshPlan(number);
        json.setAll(plans.getOrDefault(number, Json.object()));
        json.setAll(decision.retain("record"));
        return new MeetingText.Part(json, entry == null ? List.of() : entry.comments());
    }

    private ObjectNode decision(Meeting meeting, int number) {
        if (IssueRecord.of(meeting, number, "").isEmpty()) {
            return Json.object();
        }
        ObjectNode fields = (ObjectNode) Json.withoutSecrets(Orders.of(
                        meeting,
                        number,
                        workspace.setup(repo).playbook(),
                        (outcome, filled) -> ownComment(number, outcome, filled))
                .toJson());
        return fields.set(
                "record",
                IssueRecord.of(meeting, number, Entry.seal(fields::path)).toJson());
    }

    private String ownComment(int number, Outcome outcome, ChangeSet filled) {
        try {
            return meetings.commentDraft(
                    new IssueKey(repo, number), Choice.of(outcome).filledWith(filled));
        } catch (Failure gone) {
            return "";
        }
    }
}
