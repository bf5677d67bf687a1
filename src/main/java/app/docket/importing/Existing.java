package app.docket.importing;

import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.search.IssueFinder;
import app.docket.search.Order;
import app.docket.search.Query;
import app.docket.triage.Scheduler;
import java.text.Normalizer;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The repository's issues, open and closed, that an import's entries could mean. They come from the list, which shows a
 * new issue at once. Only in a very long one are the older titles left to the search, which is slower and lags.
 */
final class Existing {
    private static final int MOST_PAGES = 100;
    private static final int LONGEST_SEARCH = 200;

    private final IssueFinder finder;
    private final Scheduler scheduler;
    private final Consumer<String> progress;
    private final Map<Integer, Issue> byNumber = new HashMap<>();
    private final Map<String, Map<Integer, Issue>> byTitle = new HashMap<>();
    private final Set<Integer> wantedNumbers;
    private final Set<String> wantedTitles = new HashSet<>();
    private int pages;
    private int listed;
    private boolean isCutShort;
    private Duration pause = Duration.ZERO;

    Existing(
            IssueFinder finder,
            Scheduler scheduler,
            Consumer<String> progress,
            Set<Integer> numbers,
            List<String> titles) {
        this.finder = finder;
        this.scheduler = scheduler;
        this.progress = progress;
        this.wantedNumbers = numbers;
        titles.forEach(title -> wantedTitles.add(key(title)));
        if (needsMore()) {
            finder.list(IssueFinder.State.ALL, null, Order.NEWEST, this::take);
        }
    }

    /** Titles that look the same are the same. Letter case counts. */
    static String key(String title) {
        return Normalizer.normalize(Texts.oneLine(Texts.printable(title).replace('\u00a0', ' ')), Normalizer.Form.NFC);
    }

    private boolean take(List<Issue> page) {
        page.forEach(this::keep);
        listed += page.size();
        progress.accept("Read " + Texts.count(listed, "issue") + ".");
        isCutShort = ++pages == MOST_PAGES;
        return !isCutShort && needsMore();
    }

    /** A few numbers are quicker to read one by one. */
    private boolean needsMore() {
        return !wantedTitles.isEmpty() || wantedNumbers.size() - byNumber.size() > 3 + pages;
    }

    private void keep(Issue issue) {
        if (wantedNumbers.contains(issue.number())) {
            byNumber.put(issue.number(), issue);
        }
        if (wantedTitles.contains(key(issue.title()))) {
            byTitle.computeIfAbsent(key(issue.title()), _ -> new TreeMap<>()).putIfAbsent(issue.number(), issue);
        }
    }

    /** Empty when the part of the list that was read does not have it. */
    Optional<Issue> listed(int number) {
        return Optional.ofNullable(byNumber.get(number));
    }

    /** Oldest first. */
    List<Issue> titled(String title) {
        if (isCutShort && !byTitle.containsKey(key(title))) {
            search(title);
        }
        return List.copyOf(byTitle.getOrDefault(key(title), Map.of()).values());
    }

    private void search(String title) {
        progress.accept("Searching for “" + Texts.shorten(key(title), 60) + "”.");
        String words = Texts.chunks(key(title).replaceAll("[\"\\\\]", " "), LONGEST_SEARCH)
                .getFirst()
                .strip();
        Query query = Query.all(List.of(new Query.Words(words, false), Query.Term.of("in", "title")));
        IssueFinder.Page page = null;
        for (int number = 1;
                page == null
                        || (!byTitle.containsKey(key(title)) && page.total() > (number - 1) * IssueFinder.PAGE_SIZE);
                number++) {
            if (pause.isPositive()) {
                scheduler.pause(pause);
            }
            page = finder.search(query, Order.NEWEST, IssueFinder.Backend.DEFAULT, number);
            pause = page.pause();
            page.issues().forEach(this::keep);
            if (!byTitle.containsKey(key(title)) && (page.incomplete() || (number == 10 && page.total() > 1_000))) {
                throw new Failure(
                        Failure.Kind.UNCLEAR,
                        "GitHub's search could not tell whether “" + Texts.shorten(key(title), 60)
                                + "” exists, so nothing was imported. Try again.");
            }
        }
    }
}
