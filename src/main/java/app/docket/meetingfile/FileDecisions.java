package app.docket.meetingfile;

import app.docket.model.Texts;
import app.docket.playbook.ChangeFields;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.Playbook;
import java.util.HashMap;
import java.util.Map;

/** What a file's meeting decided, for a command that takes only its plans. */
public final class FileDecisions {
    private FileDecisions() {}

    /** The decision's name by issue, wherever there is one that does not execute the plan, applied or not. */
    public static Map<Integer, String> otherThanExecuting(MeetingFile file, Playbook playbook) {
        Map<Integer, String> decisions = new HashMap<>();
        for (Entry entry : file.entries) {
            String outcome = entry.fields().get("outcome").name();
            ChangeSet changes = ChangeFields.read(entry.fields());
            boolean executes = changes.execute()
                    || playbook.outcome(outcome).filter(Outcome::executes).isPresent();
            if (changes.close() != null || changes.transfer() != null) {
                decisions.put(
                        entry.number(),
                        !outcome.isEmpty() && !executes
                                ? Texts.shorten(outcome, 60)
                                : changes.close() != null ? "Close" : "Transfer");
            } else if (!outcome.isEmpty() && !executes) {
                decisions.put(
                        entry.number(),
                        playbook.outcome(outcome).map(Outcome::name).orElse(Texts.shorten(outcome, 60)));
            }
        }
        return decisions;
    }
}
