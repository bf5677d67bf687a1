package app.docket.guard;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps {@link AgentFiles} from one session's agent, turn by turn, unless the user trusts the repository. */
public final class Quarantine {
    private final boolean trusted;
    private final Notes notes;
    private boolean hasWithheld;
    private String news = "";
    private volatile @Nullable SetAside aside;

    public Quarantine(boolean trusted, Notes notes) {
        this.trusted = trusted;
        this.notes = notes;
    }

    public boolean isTrusted() {
        return trusted;
    }

    /** Gives the checkout this session's rule, which replaces that of an earlier session. */
    public void withholdFrom(Function<Predicate<String>, List<String>> checkout) {
        if (!hasWithheld) {
            List<String> paths = checkout.apply(path -> !trusted && AgentFiles.canRunCommands(path));
            hasWithheld = true;
            notes.withheld(paths);
            news = Briefing.withheld(paths);
        }
    }

    /** Sets the agent's own such files aside, and returns the turn's message with what the agent must know. */
    public String beginTurn(Path folder, String message) {
        if (trusted) {
            return message;
        }
        SetAside turn = new SetAside(folder);
        aside = turn;
        List<String> paths = turn.hide();
        notes.setAside(paths);
        String briefed = Briefing.insert(Briefing.insert(message, news), Briefing.setAside(paths));
        news = "";
        return briefed;
    }

    /** Whether the process has to end before {@link #endTurn}, since some agents load such files as they appear. */
    public boolean needsRestart() {
        SetAside turn = aside;
        return turn != null && turn.isNeeded();
    }

    public void endTurn() {
        SetAside turn = aside;
        if (turn != null) {
            turn.restore();
        }
    }
}
