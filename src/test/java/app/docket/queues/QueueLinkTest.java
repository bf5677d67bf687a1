package app.docket.queues;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueueLinkTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /issues?q=is%3Aissue+label%3A%22needs%20info%22+ | is:issue label:"needs info"
            /issues/?page=2&q=100% no:assignee#top           | 100% no:assignee
            /labels/good%20first%20issue                     | label:"good first issue"
            /labels/area/c++                                 | label:area/c++
            /milestone/3?closed=1                            | milestone:#3
            /milestones/On%20Deck                            | milestone:"On Deck"
            /issues/assigned/kim                             | assignee:kim
            /issues?q=is%3Aissue%20state%3Aopen              |
            /pulls?q=label%3Abug                             |
            /labels?q=bug                                    |
            /issues/12                                       |
            /tree/main/labels/x                              |
            """)
    void findsTheQuery(String page, String query) {
        assertThat(QueueLink.queryIn(" <https://github.com/acme/shop" + page + "> ")
                        .orElse(null))
                .isEqualTo(query);
    }

    @Test
    void aRepositoryNamedLikeAPageIsNoLink() {
        assertThat(QueueLink.queryIn("https://github.com/acme/labels/issues")).isEmpty();
        assertThat(QueueLink.queryIn("https://github.com/labels/shop")).isEmpty();
    }

    @Test
    void aCleanedLinkKeepsItsQueryAndLosesItsPassword() {
        assertThat(QueueLink.cleaned("https://me:secret@github.com/acme/shop/labels/bug"))
                .isEqualTo("https://github.com/acme/shop/issues?q=label%3Abug");
        assertThat(QueueLink.cleaned("https://github.com/search?q=repo%3Aacme%2Fshop+crash&type=issues"))
                .isEqualTo("https://github.com/acme/shop/issues?q=repo%3Aacme%2Fshop+crash");
    }
}
