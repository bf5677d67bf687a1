package app.docket.importing;

/**
 * What an import may do besides creating issues.
 *
 * @param createLabels whether a label that the repository lacks is created, and not refused
 */
public record ImportOptions(boolean updateExisting, boolean createLabels) {}
