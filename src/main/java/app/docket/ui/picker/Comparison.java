package app.docket.ui.picker;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import java.util.Optional;
import java.util.function.Function;

/**
 * Asks which issue this one duplicates, with the likeliest beside it.
 *
 * @param answer takes the original's number or link and returns what to ask next; throws a {@link Failure} to refuse
 */
public record Comparison(String title, IssueKey issue, Function<String, Optional<Prompt>> answer) implements Prompt {}
