package app.docket.agents;

import java.util.Set;

/** Something that an agent does, and that Docket therefore offers or has to prepare for. */
public enum Ability {
    /** Pushes its work and opens the pull request. Without it, Docket does both after a review. */
    OPENS_PULL_REQUESTS,
    /** Stops at a spend cap that Docket sets. */
    TAKES_SPEND_CAP,
    /** Its sessions go on without Docket: they can be restored, and other people can reach them. */
    KEEPS_SESSIONS,
    /** Runs on this machine, with the user's rights, in a checkout that Docket makes. */
    WORKS_IN_CHECKOUT,
    /** Tells Docket of each change, and costs nothing to read, so it needs no wait between looks. */
    REPORTS_CHANGES;

    public static final Set<Ability> OF_A_SERVICE = Set.of(OPENS_PULL_REQUESTS, TAKES_SPEND_CAP, KEEPS_SESSIONS);
    public static final Set<Ability> OF_A_PROCESS = Set.of(WORKS_IN_CHECKOUT, REPORTS_CHANGES);
}
