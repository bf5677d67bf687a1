package app.docket.model;

import org.jspecify.annotations.Nullable;

/** Where an issue stands. {@link #OPEN} is an issue without a run. */
public enum RunState {
    OPEN("Open"),
    QUEUED("Queued"),
    SCOPING("Scoping"),
    NEEDS_INPUT("Needs input"),
    PLAN_READY("Plan ready"),
    EXECUTING("Executing"),
    READY_TO_PUSH("Ready to push"),
    PR_SUBMITTED("PR Submitted"),
    FAILED("Failed"),
    STOPPED("Stopped");

    private final String title;

    RunState(String title) {
        this.title = title;
    }

    public static RunState of(@Nullable Run run) {
        return run == null ? OPEN : run.state();
    }

    public String title() {
        return title;
    }

    public String jsonName() {
        return Texts.lower(name());
    }

    /** The agent has work to do, now or next. */
    public boolean isWorking() {
        return this == QUEUED || this == SCOPING || this == EXECUTING;
    }

    /** A turn is under way, so there is something to stop. */
    public boolean isActive() {
        return isWorking() || this == NEEDS_INPUT;
    }
}
