package app.docket.deciding;

import app.docket.applying.LabelCheck;
import app.docket.applying.Names;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import app.docket.playbook.Catalog;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spells names as the repository does. It refuses one only when the catalog shows that it does not exist. */
public final class RealNames {
    private static final Pattern ACCEPTED =
            Pattern.compile("(?i)(?:(?:status|triage)\\W+)?(?:accepted|triaged|confirmed|ready)");
    private static final Pattern NEEDS_INFO =
            Pattern.compile("(?i).*(?:needs?\\W+(?:more\\W+)?info\\w*|info\\w*\\W+needed)");

    private final ConnectedRepo repo;
    private final Catalog catalog;
    private final List<String> labels;

    public RealNames(ConnectedRepo repo, Catalog catalog) {
        this.repo = repo;
        this.catalog = catalog;
        this.labels = Stream.concat(repo.labelNames().stream(), catalog.labels().names().stream())
                .distinct()
                .toList();
    }

    /** A label that says that an issue is accepted, if the repository has one. */
    public Optional<String> acceptedLabel() {
        return labels.stream().filter(ACCEPTED.asMatchPredicate()).findFirst();
    }

    Optional<String> needsInfoLabel() {
        return labels.stream().filter(NEEDS_INFO.asMatchPredicate()).findFirst();
    }

    public List<String> labels() {
        return labels;
    }

    public Optional<String> findLabel(String typed) {
        return Names.find(typed.strip(), labels);
    }

    boolean lacksLabel(String typed) {
        return catalog.labels().complete() && findLabel(typed).isEmpty();
    }

    public String label(String typed) {
        if (lacksLabel(typed)) {
            throw Failure.badInput(LabelCheck.explain(Texts.shorten(typed.strip(), 80), labels));
        }
        return findLabel(typed).orElse(typed.strip());
    }

    /** Empty stays empty. */
    public String milestone(String typed) {
        return among("open milestone", typed, catalog.milestones());
    }

    /** Empty stays empty. */
    public String type(String typed) {
        return among("issue type", typed, catalog.types());
    }

    /** GitHub also lets those who took part in an issue be assigned to it. */
    public String person(String typed, List<String> participants) {
        String login = typed.strip().replaceFirst("^@", "");
        return Names.find(login, participants).orElseGet(() -> among("assignable person", login, catalog.people()));
    }

    /** As {@code owner/name}. A bare name means a repository of the same owner. */
    String target(String typed) {
        String text = Texts.unwrap(typed);
        RepoRef target = RepoRef.parse(text.contains("/") ? text : repo.ref().owner() + "/" + text);
        if (!target.host().equals(repo.ref().host()) && Texts.lower(text).contains(target.host())) {
            throw Failure.badInput(
                    "An issue can only be transferred within " + repo.ref().host() + ".");
        } else if (repo.repository().allRefs().stream()
                .anyMatch(ref -> ref.fullName().equalsIgnoreCase(target.fullName()))) {
            throw Failure.badInput("The issue is in " + repo.ref().fullName() + " already. Name another repository.");
        }
        return target.fullName();
    }

    private static String among(String noun, String typed, Catalog.Listing listing) {
        return typed.isBlank() || !listing.complete()
                ? Names.find(typed.strip(), listing.names()).orElse(typed.strip())
                : Names.real(noun, typed, listing.names());
    }
}
