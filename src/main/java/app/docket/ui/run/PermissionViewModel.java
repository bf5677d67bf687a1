package app.docket.ui.run;

import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.Texts;
import app.docket.triage.LocalAgents;
import java.util.List;

/** One request of a local agent, with nothing in it hidden, and the user's answer. */
public final class PermissionViewModel {
    private static final int UNFOLDED_LENGTH = 3_000;

    private final LocalAgents local;
    private final IssueKey key;
    private final Permission request;

    public PermissionViewModel(LocalAgents local, IssueKey key, Permission request) {
        this.local = local;
        this.key = key;
        this.request = request;
    }

    String title() {
        return Texts.visible(request.title());
    }
    /** In pieces, because a code block folds a long text, and nobody should approve what is folded away. */
    List<String> command() {
        return request.command().isEmpty()
                ? List.of()
                : Texts.chunks(Texts.visible(request.command()), UNFOLDED_LENGTH);
    }

    String diff() {
        return request.diff();
    }

    String allowForRunTitle() {
        return "Allow " + request.kindInWords() + " for this run";
    }
    /** It never answers a later request. */
    void answer(Permission.Answer answer) {
        local.answer(key, request.id(), answer);
    }
}
