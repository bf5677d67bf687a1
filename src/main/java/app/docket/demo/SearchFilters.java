package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;

/**
 * The simulated search's qualifiers.
 *
 * @param login whom {@code @me} means, or empty
 */
record SearchFilters(List<SimulatedRepo> visible, String login) {
    Predicate<SearchDocument> of(String name, String typed) {
        SearchText.require(
                !typed.equals("@me") || !login.isEmpty(),
                "The listed users cannot be searched either because the users do not exist or you do not have permission to view the users.");
        String value = typed.equals("@me") ? login : typed;
        return switch (name) {
            case "repo" -> {
                SearchText.require(
                        visible.stream().anyMatch(repo -> repo.fullName.equalsIgnoreCase(value)),
                        "The listed users and repositories cannot be searched either because the resources do not exist or you do not have permission to view them.");
                yield document -> document.repo.fullName.equalsIgnoreCase(value);
            }
            case "org", "user" -> document -> document.repo.ref().owner().equalsIgnoreCase(value);
            case "is", "state" ->
                document -> value.equals(Json.text(document.entry, "state"))
                        || value.equals(document.entry.has("pull_request") ? "pull-request" : "issue");
            case "label" -> named("labels", "name", value);
            case "assignee" -> named("assignees", "login", value);
            case "author" -> named("user", "login", value);
            case "milestone" -> named("milestone", "title", value);
            case "type" -> named("type", "name", value);
            case "commenter" ->
                document -> document.comments().stream()
                        .anyMatch(comment -> value.equalsIgnoreCase(Json.text(comment.path("user"), "login")));
            case "has" -> document -> !field(document, value).isEmpty();
            case "no" -> document -> field(document, value).isEmpty();
            case "linked" ->
                document -> !ThreadRoutes.pullsThatClose(document.repo, document.entry)
                        .isEmpty();
            case "created", "updated" ->
                range(
                        value,
                        "\\d{4}-\\d\\d-\\d\\d(?:T\\d\\d:\\d\\d:\\d\\dZ)?",
                        "date/time format",
                        (document, bound) -> Json.text(document.entry, name + "_at")
                                .substring(0, bound.length())
                                .compareTo(bound));
            case "comments", "reactions", "interactions" ->
                range(
                        value,
                        "\\d{1,9}",
                        "number",
                        (document, bound) -> Double.compare(document.value(name), Integer.parseInt(bound)));
            // As on GitHub, a qualifier that it does not know finds nothing. Here that includes sort:.
            default -> _ -> false;
        };
    }

    private static JsonNode field(SearchDocument document, String name) {
        return document.entry.path(name.equals("label") || name.equals("assignee") ? name + "s" : name);
    }

    private static Predicate<SearchDocument> named(String field, String key, String value) {
        return document -> {
            JsonNode node = document.entry.path(field);
            return (node.isArray() ? Json.items(node) : List.of(node))
                    .stream().anyMatch(item -> Json.text(item, key).equalsIgnoreCase(value));
        };
    }

    private static Predicate<SearchDocument> range(
            String value, String form, String what, ToIntBiFunction<SearchDocument, String> compare) {
        String[] ends = value.split("\\.\\.", -1);
        if (ends.length == 2) {
            return (ends[0].equals("*")
                            ? (Predicate<SearchDocument>) _ -> true
                            : range(">=" + ends[0], form, what, compare))
                    .and(ends[1].equals("*") ? _ -> true : range("<=" + ends[1], form, what, compare));
        }
        String bound = value.replaceFirst("^[<>]=?", "");
        SearchText.require(bound.matches(form), '"' + bound + "\" is not a recognized " + what + ".");
        String signs = bound.equals(value) ? "=" : value.substring(0, value.length() - bound.length());
        IntPredicate wanted = order -> signs.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
        return document -> wanted.test(compare.applyAsInt(document, bound));
    }
}
