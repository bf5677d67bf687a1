package app.docket.digest;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Comment;
import app.docket.model.Issue;
import app.docket.model.IssueLabel;
import app.docket.playbook.Playbook;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestsTest {
    private static final Instant SINCE = Instant.parse("2026-03-01T00:00:00Z");
    private static final Map<String, Issue.Role> ROLES =
            Map.of("team", new Issue.Role("MEMBER", false), "bot", new Issue.Role("NONE", true));

    /** A thread is {@code who: text}, with {@code /} between comments. The period starts at {@code ==}. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            team: Which version? / == / op: 2.1 / op: Or 2.2                     |                   | 2.1
            team: Which version? / team: cc kim / == / op: 2.1 / other: Same here |                   | 2.1
            == / other: Could you share the log / op: Here / bot: Label removed   |                   | Here
            bot: We need more information. / == / op: Added                       |                   | Added
            op: Why? <!-- docket:1 --> / == / op: Because                         |                   | Because
            team: Looks like a bug. / == / op: Try this                           | Needs: Repro      | Try this
            == / op: Try this                                                     | waiting-on-author | Try this
            team: Looks like a bug. / == / op: Try this                           | needs-triage      |
            team: Which version? / == / other: 2.1 for me                         | needs-info        |
            team: Which version? / op: 2.1 / == / op: Any news?                   |                   |
            team: Which version? / == / op: 2.1 / team: And the log?              | needs-info        |
            team: Which version? / == / op: 2.1 / team: Fixed. / op: Thanks       |                   |
            other: Any news? / == / op: No                                        |                   |
            team: See https://a.invalid?x=1 ```a ? b``` / == / op: Thanks         |                   |
            team: Open questions: why? <!-- docket:plan --> / == / op: Nice       |                   |
            team: Could you share the log? / op: Will do / == / op: The log       |                   | The log
            team: Why? / == / op: So / other: Same. Can you share the log         |                   | So
            team: We cannot reproduce this. / == / op: Here is one                |                   | Here is one
            team: cc @lee. @OP, which version? / == / op: 2.1                     |                   | 2.1
            team: cc @lee any idea? / == / op: Thanks                             |                   |
            team: Would you like to open a PR? / == / op: Sure                    |                   |
            other: Can you share the fix when ready / == / op: Sure               |                   |
            team: Which version? / == / op: bump                                  |                   |
            """)
    void onlyTheReportersNewReplyToARequestCounts(String thread, String label, String expected) {
        List<Comment> comments = new ArrayList<>();
        Instant at = SINCE.minusSeconds(1);
        for (String line : thread.split(" / ", -1)) {
            if (line.equals("==")) {
                at = SINCE;
            } else {
                String[] said = line.split(": ", 2);
                comments.add(new Comment(
                        1,
                        said[0],
                        said[1],
                        at,
                        ROLES.getOrDefault(said[0], Issue.Role.NONE),
                        Issue.Reactions.NONE,
                        false));
            }
        }
        List<IssueLabel> labels = label == null ? List.of() : List.of(IssueLabel.of(label, null));
        Issue issue = new Issue(1, "", "", "op", labels, List.of(), null, comments.size(), SINCE, SINCE);
        assertThat(new Requests(Playbook.DEFAULT)
                        .reply(issue, comments, SINCE)
                        .map(reply -> reply.comment().body()))
                .isEqualTo(Optional.ofNullable(expected));
    }
}
