package app.docket.demo;

/** An awkward thing that real sessions are reported to do, and that a simulated one does on request. */
public enum Quirk {
    NONE,
    /** Asks before it plans. */
    QUESTION,
    QUESTION_WHILE_EXECUTING,
    /** Gives up the first time it executes. */
    FAILS,
    /** Leaves the structured output empty, and puts the object in the chat. */
    CHAT_ONLY,
    NO_TURN,
    /** Ends its first turn with prose alone. */
    SILENT_ONCE,
    SILENT,
    /** Runs out of credit in its first turn. */
    BILLING,
    NO_PULL,
    /** Reports a pull request of another repository. */
    FOREIGN_PULL,
    /** Claims a pull request while it should only be planning. */
    EARLY_PULL,
    /** Exits after its first turn. */
    EXITS,
    /** Dies with an error in its first turn. */
    CRASHES,
    /** Waits a minute for an approval. */
    APPROVAL,
    /** Reports a status that Docket has never heard of while it works. */
    UNKNOWN_STATUS,
    /** Never finishes. */
    ENDLESS,
    /** Says "On it" at once, and takes 20 s to change its status. */
    SLOW_TO_WAKE,
    /** In its first execution it points to somebody else's pull request and asks a question, with no report. */
    MENTIONS_OTHER_PULL,
    /** Reaches a cap under 20 halfway through executing, with a draft pull request open. */
    CAPPED_WITH_DRAFT,
    /** Reaches a cap under 20 halfway through executing, having only pointed to somebody else's pull request. */
    CAPPED_AFTER_MENTION
}
