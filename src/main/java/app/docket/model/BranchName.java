package app.docket.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Git's rules for branch names. */
public final class BranchName {
    private static final int MAX_BYTES = 244;
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}~^:?*\\[\\\\]|\\.\\.|@\\{|//");

    private BranchName() {}

    /** The name without what a paste brings along, or a failure that says which rule it breaks. */
    public static String check(String typed, String defaultBranch) {
        String name = Texts.unwrap(typed).replaceFirst("^refs/heads/", "");
        problem(name, defaultBranch).ifPresent(problem -> {
            throw Failure.badInput(problem);
        });
        return name;
    }

    private static Optional<String> problem(String name, String defaultBranch) {
        Matcher forbidden = FORBIDDEN.matcher(name);
        if (name.isEmpty()) {
            return Optional.of("Enter a branch name.");
        } else if (name.getBytes(UTF_8).length > MAX_BYTES) {
            return Optional.of("A branch name can be at most " + MAX_BYTES + " bytes long.");
        } else if (name.chars().anyMatch(c -> Character.isWhitespace(c) || Character.isSpaceChar(c))) {
            return Optional.of("A branch name cannot contain spaces. Use - instead.");
        } else if (forbidden.find()) {
            return Optional.of(
                    "A branch name cannot contain " + forbidden.group().replaceAll("\\p{Cc}", "control codes"));
        } else if (name.matches("[-/].*|.*[/.]")) {
            return Optional.of("A branch name cannot start with - or /, or end with / or a dot.");
        } else if (name.matches("(?:.*/)?\\..*|.*\\.lock(?:/.*)?")) {
            return Optional.of("No part of a branch name can start with a dot or end with .lock");
        } else if (name.equals("@") || name.equals("HEAD") || name.startsWith("refs/")) {
            return Optional.of("Git reserves that name. Choose another.");
        } else if (name.equals(defaultBranch)) {
            return Optional.of(name + " is the default branch. The pull request needs a branch of its own.");
        } else if (name.startsWith(defaultBranch + "/") || defaultBranch.startsWith(name + "/")) {
            return Optional.of("Git cannot have both " + name + " and " + defaultBranch + ". Choose another name.");
        }
        return Optional.empty();
    }

    /** The plan's suggestion when it is a valid name, else one made from the issue. */
    public static String suggest(@Nullable Plan plan, Issue issue, String defaultBranch) {
        if (plan != null
                && Secret.redact(plan.branchSuggestion()).equals(plan.branchSuggestion())
                && problem(plan.branchSuggestion(), defaultBranch).isEmpty()) {
            return plan.branchSuggestion();
        }
        String slug = Pattern.compile("[a-z0-9]{1,20}")
                .matcher(Texts.lower(Secret.redact(issue.title())))
                .results()
                .limit(5)
                .map(word -> "-" + word.group())
                .collect(joining());
        return "feat/issue-" + issue.number() + slug;
    }
}
