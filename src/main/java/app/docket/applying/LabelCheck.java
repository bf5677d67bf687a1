package app.docket.applying;

import app.docket.model.Failure;
import app.docket.model.Write;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** GitHub creates any label that it is sent, so only real ones and those that the team asked for get through. */
public final class LabelCheck {
    private final IssueTracker tracker;
    private final MeetingLedger ledger;
    private final List<String> cached;
    private @Nullable List<String> real;

    /** {@code cached} are the labels on the cached issues, which stand in when GitHub does not list the repository's. */
    LabelCheck(IssueTracker tracker, MeetingLedger ledger, List<String> cached) {
        this.tracker = tracker;
        this.ledger = ledger;
        this.cached = cached;
    }

    /** The write's labels that neither exist nor may be created. */
    public static List<String> unknown(Write write, List<String> real) {
        return Names.missing(
                Names.missing(write.names(), real), List.copyOf(write.approval().newLabels()));
    }

    public static String explain(String typed, List<String> real) {
        return Report.NO_SUCH_LABEL.with("“" + typed + "”. ")
                + Names.nearest(typed, real)
                        .map(name -> "Did you mean “" + name + "”?")
                        .orElse("Correct it, or create it.");
    }

    /** These of the write's labels in their real spelling. */
    List<String> checked(Write write, List<String> wanted) {
        List<String> known = real();
        Optional<String> mistyped =
                unknown(write.withNames(wanted), known).stream().findFirst();
        if (mistyped.isPresent()) {
            throw Failure.badInput(explain(mistyped.get(), known));
        }
        return wanted.stream()
                .map(name -> Names.find(name, known).orElse(name))
                .distinct()
                .toList();
    }

    private List<String> real() {
        if (real == null) {
            real = tracker.labels().orElse(cached);
            ledger.learnLabels(real);
        }
        return real;
    }
}
