package app.docket.findings;

/** Every reason for which visible text of a review is left out of its findings. */
enum Rule {
    /** Struck through, ticked off, or marked as resolved, applied or outdated. */
    RESOLVED,
    /** A prompt for an agent, or a link to a thread, which says again what is listed anyway. */
    REPEAT,
    /** The bot's scripts, tool output and scores. */
    ANALYSIS,
    /** Help, settings, footers, adverts, buttons and check boxes. */
    BOILERPLATE,
    /** A count of findings, or the news that there are none. */
    STATUS,
    /** A quota or a skipped review. */
    NOTICE,
    /** A description of the pull request. */
    SUMMARY,
    PRAISE,
    /** A title over findings, a table's category, or the words of a place that became the finding's own. */
    HEADING,
    /** A conversation comment without findings, such as a deployment's or a coverage report. */
    NOT_A_REVIEW;

    record Dropped(Rule rule, Part part) {}
}
