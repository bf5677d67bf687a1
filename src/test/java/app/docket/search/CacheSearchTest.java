package app.docket.search;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Comment;
import app.docket.model.Comments;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.IssueLabel;
import app.docket.model.PullRef;
import app.docket.model.RepoRef;
import app.docket.testing.IssueCopy;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheSearchTest {
    private static final RepoRef SHOP = RepoRef.parse("acme/shop");
    private static final Instant NOW = Instant.parse("2026-03-02T09:00:00Z");
    private static final List<Issue> ISSUES = List.of(
            IssueCopy.of(issue(
                            1,
                            "TypeError: cart is null",
                            "See https://example.com/a?b=1, @Kim",
                            "ana",
                            "2026-03-01T23:59:59Z",
                            "bug"))
                    .commentCount(7)
                    .build()
                    .withOpenPulls(List.of(new PullRef(SHOP, 9))),
            IssueCopy.of(issue(
                            2,
                            "Café export",
                            "Use --force in the cart",
                            "kim",
                            "2026-02-01T00:00:00Z",
                            "Needs Info",
                            "bug"))
                    .assignees("kim")
                    .milestone("v2.0")
                    .build()
                    .withOpenPulls(List.of()),
            IssueCopy.of(issue(3, "Bump", "", "helper[bot]", "2025-12-31T12:00:00Z"))
                    .type("Task")
                    .build()
                    .withOpenPulls(List.of()));

    private static Issue issue(int number, String title, String body, String author, String at, String... labels) {
        List<IssueLabel> all =
                Stream.of(labels).map(name -> IssueLabel.of(name, null)).toList();
        return new Issue(number, title, body, author, all, List.of(), null, 0, Instant.parse(at), Instant.parse(at));
    }

    private static CacheSearch search(String typed, String viewer, Comments ofFirst) {
        return new CacheSearch(
                QueryParser.parse(typed).query(),
                new CacheSearch.Known(
                        List.of(SHOP),
                        viewer,
                        NOW,
                        issue -> issue.number() == 1 ? ofFirst : Comments.loaded(List.of())));
    }

    private static String shown(CacheSearch search) {
        return ISSUES.stream()
                .filter(issue -> search.matches(issue, () -> IssueFilter.searchText(issue)) != Truth.NO)
                .sorted(search.order().orElse(Order.NEWEST).comparator())
                .map(issue -> String.valueOf(issue.number()))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            label:bug no:assignee                          | 1
            is:issue is:open repo:ACME/shop org:acme       | 123
            label:bug label:"needs info"                   | 2
            -label:bug,docs                                | 3
            label:"needs info" OR type:task                | 23
            label:bug (milestone:v2.0 OR comments:>=7)     | 12
            has:milestone assignee:@me                     | 2
            author:app/helper                              | 3
            commenter:tomek                                | 1
            involves:@me                                   | 12
            -linked:pr                                     | 23
            created:2026-03-01                             | 1
            created:2026-02-01..2026-02-28                 | 2
            created:*..2025                                | 3
            updated:>@today-1w                             | 1
            created:<2026-02-01T01:00:00+01:00             | 3
            comments:1..10                                 | 1
            cart in:title                                  | 1
            cart -export                                   | 1
            cafe NOT null                                  | 2
            TypeError: cart                                | 1
            https://example.com/a?b=1                      | 1
            --force                                        | 2
            "in the cart                                   | 2
            @kim #2                                        | 2
            sort:created-asc                               | 321
            """)
    void answersFromTheCache(String typed, String expected) {
        CacheSearch search = search(typed, "kim", Comments.loaded(List.of(new Comment(1, "tomek", "Same", NOW))));
        assertThat(shown(search)).isEqualTo(expected);
        assertThat(search.notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            label:bug project:acme/1 | 12  | project: is left out
            -no:project              | 123 | no:project is left out
            assignee:@me             | 123 | Type your login
            created:>yesterday       | 123 | such as 2026-01-31
            created:2026-02-30       | 123 | such as 2026-01-31
            label:                   | 123 | until a value
            sort:size                | 123 | -asc or -desc
            commenter:tomek          | 1   | not loaded
            is:pr                    | ''  | not pull requests
            is:closed                | ''  | were open
            repo:acme/site           | ''  | acme/shop only
            lable:bug                | ''  | Did you mean label:?
            """)
    void saysWhatItCannotAnswer(String typed, String expected, String note) {
        CacheSearch search = search(typed, "", Comments.NOT_ASKED);
        assertThat(shown(search)).isEqualTo(expected);
        assertThat(search.notes()).singleElement().asString().contains(note);
    }
}
