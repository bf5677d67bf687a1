package app.docket.model;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An issue as people name it: {@code 12}, {@code #12}, {@code owner/name#12} or its link. The repository may be left out. */
public record IssueRef(@Nullable RepoRef repo, int number) {
    private static final Pattern BARE = Pattern.compile("#?([1-9]\\d{0,8}),?");
    private static final Pattern QUALIFIED =
            Pattern.compile("(?i)(.+/.+?)(?:/issues/([1-9]\\d{0,8})(?:[/?#].*)?|/?#([1-9]\\d{0,8})),?");

    public static Optional<IssueRef> find(String pasted) {
        String text = Texts.shorten(Texts.unwrap(pasted), 2048);
        Matcher bare = BARE.matcher(text);
        Matcher qualified = QUALIFIED.matcher(text);
        if (bare.matches()) {
            return Optional.of(new IssueRef(null, Integer.parseInt(bare.group(1))));
        } else if (qualified.matches()) {
            return Optional.of(new IssueRef(
                    RepoRef.parse(qualified.group(1)),
                    Integer.parseInt(requireNonNullElse(qualified.group(2), qualified.group(3)))));
        }
        return Optional.empty();
    }
}
