package app.docket.ui.settings;

import app.docket.model.Preferences;
import app.docket.triage.Agents;
import app.docket.ui.common.Action;
import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The agents to choose the default from, and the test of one. */
public final class AgentListViewModel {
    static final String CUSTOM = Agents.CUSTOM;

    final StringProperty chosen;
    final StringProperty command;
    final Action test;
    private final Agents agents;
    private final Action look;
    private final String saved;
    private final ReadOnlyObjectWrapper<Optional<FoundAgents>> found = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyStringWrapper testResult = new ReadOnlyStringWrapper("");

    public AgentListViewModel(Agents agents, Preferences preferences, Action look, Action test) {
        this.agents = agents;
        this.look = look;
        this.test = test;
        saved = preferences.agent();
        chosen = new SimpleStringProperty(saved);
        command = new SimpleStringProperty(preferences.agentCommand());
    }

    Agents.Choice hosted() {
        return agents.hosted();
    }
    /** Empty until the first look has ended. */
    ReadOnlyObjectProperty<Optional<FoundAgents>> found() {
        return found.getReadOnlyProperty();
    }
    /** What the latest test found, if it succeeded. */
    ReadOnlyStringProperty testResult() {
        return testResult.getReadOnlyProperty();
    }
    /** In the background, because it asks the login shell. A choice that has left the PATH gives way to the saved one. */
    void lookForAgents() {
        look.run(
                () -> new FoundAgents(
                        agents.choices().stream()
                                .filter(choice -> !isAlwaysListed(choice.id()))
                                .toList(),
                        agents.missingAdapters()),
                now -> {
                    if (!isAlwaysListed(chosen.get())
                            && now.ready().stream()
                                    .noneMatch(choice -> choice.id().equals(chosen.get()))) {
                        chosen.set(saved);
                    }
                    found.set(Optional.of(now));
                });
    }

    private boolean isAlwaysListed(String id) {
        return id.equals(hosted().id()) || id.equals(CUSTOM);
    }
    /** Takes the command as it is typed, and ends a test that is under way. */
    void test(String id) {
        String typed = command.get();
        testResult.set("");
        test.cancel();
        test.run(() -> agents.test(id, typed), testResult::set);
    }
}
