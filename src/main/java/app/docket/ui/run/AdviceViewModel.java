package app.docket.ui.run;

import app.docket.advice.AgentText;
import app.docket.model.IssueKey;
import app.docket.plans.Advising;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** One issue's advice, with what Docket has to say about it. */
public final class AdviceViewModel {
    final Action action;
    private final Advising advising;
    private final Workspace workspace;
    private final IssueKey key;
    private final ReadOnlyObjectWrapper<Optional<Advising.Offer>> offer = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyStringWrapper verdict = new ReadOnlyStringWrapper("");

    public AdviceViewModel(Advising advising, Workspace workspace, IssueKey key, Action action) {
        this.advising = advising;
        this.workspace = workspace;
        this.key = key;
        this.action = action;
        refresh();
    }

    void refresh() {
        Optional<Advising.Offer> now = advising.offer(key);
        if (!now.equals(offer.get())) {
            offer.set(now);
        }
        String decided = advising.decided(key);
        verdict.set(
                decided.isEmpty()
                        ? ""
                        : now.filter(shown -> shown.advice().outcome().name().equals(decided))
                                        .isPresent()
                                ? "Taken"
                                : "Overruled");
    }

    ReadOnlyObjectProperty<Optional<Advising.Offer>> offer() {
        return offer.getReadOnlyProperty();
    }

    /** Empty until the issue is decided. */
    ReadOnlyStringProperty verdict() {
        return verdict.getReadOnlyProperty();
    }

    /** Only for advice that names an original. */
    String originalUrl(Advising.Offer shown) {
        return workspace
                .repo(key.repo())
                .ref()
                .issueUrl(Integer.parseInt(shown.advice().recommendation().duplicateOf()));
    }

    /** Without the invisible marks that keep it from notifying, and with a gap for an original still to be named. */
    static String comment(Advising.Offer shown) {
        String text = shown.comment().replace("\u2060", "");
        return shown.isComplete() ? text : text.replace("{duplicate_of}", "#…");
    }

    /** A line for each thing that the changes alone do not tell. */
    static List<String> remarks(Advising.Offer shown) {
        List<String> remarks = new ArrayList<>();
        if (!shown.advice().missing().isEmpty()) {
            remarks.add("Still to fill in: " + shown.advice().lacks() + ".");
        } else if (shown.isComplete()
                && shown.changes().isEmpty()
                && shown.comment().isEmpty()) {
            remarks.add("It changes nothing on GitHub.");
        }
        if (AgentText.altersCode(shown.advice().recommendation().reply())) {
            remarks.add(
                    "Its code has an invisible mark where a bot could see a command, and will fail when it is pasted.");
        }
        if (shown.advice().recommendation().reply().contains("@")) {
            remarks.add("No @ in the agent's words notifies anybody.");
        }
        if (!shown.advice().dropped().isEmpty()) {
            remarks.add(
                    "Left out of the advice: " + String.join(" ", shown.advice().dropped()));
        }
        return remarks;
    }

    /** Stages what is on screen, for the review. */
    void stage() {
        offer.get().ifPresent(shown -> action.attempt(() -> advising.stage(key, shown)));
        refresh();
    }
}
