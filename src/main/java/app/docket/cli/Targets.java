package app.docket.cli;

import app.docket.model.Failure;
import app.docket.model.IssueRef;
import app.docket.model.RepoRef;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The repository and the issues that a command's words name. */
record Targets(RepoRef repo, List<Integer> numbers) {
    static Targets of(List<String> words, Cli cli) {
        RepoRef repo = null;
        SequencedSet<Integer> numbers = new LinkedHashSet<>();
        for (String word : words.stream()
                .flatMap(each -> each.matches("[#\\d, ]+")
                        ? Pattern.compile("[, ]+").splitAsStream(each.strip())
                        : Stream.of(each))
                .toList()) {
            IssueRef issue = IssueRef.find(word).orElse(null);
            if (issue == null && (repo != null || !numbers.isEmpty())) {
                throw Failure.badInput("An issue is a number such as 12, owner/name#12, or its link.");
            }
            RepoRef named = issue == null ? RepoRef.parse(word) : issue.repo();
            // owner/name#12 has no host of its own, so it takes the one already named.
            if (repo != null
                    && named != null
                    && !named.isSameAs(repo)
                    && !(named.isGitHubCom() && named.fullName().equalsIgnoreCase(repo.fullName()))) {
                throw Failure.badInput("One command works on one repository.");
            }
            repo = repo != null ? repo : named;
            if (issue != null) {
                numbers.add(issue.number());
            }
        }
        return new Targets(cli.repo(repo == null ? null : repo.webUrl()), List.copyOf(numbers));
    }
}
