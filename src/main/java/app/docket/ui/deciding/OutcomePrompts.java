package app.docket.ui.deciding;

import app.docket.deciding.Choice;
import app.docket.model.Decision;
import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome.Ask;
import app.docket.ui.picker.Picker;
import app.docket.ui.picker.Prompt;
import app.docket.ui.picker.Question;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Asks for an outcome's details in order, and stages it after the last. Cancelling any of them stages nothing.
 *
 * @param subject such as "#12" or "3 issues"
 * @param draft the comment as the choice would post it
 * @param original makes the prompt for a duplicate's original, from its title and what takes the answer
 */
record OutcomePrompts(
        String subject,
        List<Ask> asks,
        NamePickers pickers,
        List<String> suggested,
        Function<Choice, String> draft,
        BiFunction<String, Function<String, Optional<Prompt>>, Prompt> original,
        Consumer<Choice> stage) {

    Optional<Prompt> start(Choice choice) {
        return from(0, choice);
    }

    private Optional<Prompt> from(int step, Choice choice) {
        if (step == asks.size()) {
            stage.accept(choice);
            return Optional.empty();
        }
        Ask ask = asks.get(step);
        String title = subject + ": " + choice.outcome().name() + "  ·  " + wording(ask)
                + (asks.size() > 1 ? " (" + (step + 1) + " of " + asks.size() + ")" : "");
        Function<Choice, Optional<Prompt>> next = filled -> from(step + 1, filled);
        Function<ChangeSet.Builder, Optional<Prompt>> fill = more -> next.apply(choice.filledWith(more.build()));
        return Optional.of(
                switch (ask) {
                    case LABELS ->
                        pickers.labels(title, picked -> next.apply(withLabels(choice, picked)))
                                .suggesting(suggested);
                    case ASSIGN ->
                        pickers.people(
                                        title,
                                        picked -> fill.apply(choice.filled().toBuilder()
                                                .assign(required(choice, picked, "somebody"))))
                                .suggesting(suggested);
                    case MILESTONE ->
                        pickers.milestone(
                                title,
                                "Skip",
                                name -> fill.apply(
                                        choice.filled().toBuilder().milestone(name.isEmpty() ? null : name)));
                    case TYPE ->
                        pickers.type(
                                title,
                                "Skip",
                                name -> fill.apply(choice.filled().toBuilder().type(name.isEmpty() ? null : name)));
                    case COMMENT -> comment(title, choice, next);
                    case DUPLICATE_OF ->
                        original.apply(
                                title,
                                number -> fill.apply(choice.filled().toBuilder().duplicateOf(number)));
                });
    }

    private static String wording(Ask ask) {
        return switch (ask) {
            case LABELS -> "labels";
            case ASSIGN -> "who";
            case MILESTONE -> "milestone";
            case TYPE -> "type";
            case COMMENT -> "comment";
            case DUPLICATE_OF -> "the original";
        };
    }

    private static Choice withLabels(Choice choice, Picker.Picked picked) {
        Set<String> created = new HashSet<>(choice.newLabels());
        created.addAll(picked.created());
        Set<String> labels = new LinkedHashSet<>(choice.filled().addLabels());
        labels.addAll(required(choice, picked, "a label"));
        return choice.filledWith(choice.filled().toBuilder()
                        .addLabels(List.copyOf(labels))
                        .build())
                .creating(created);
    }

    /** A team's outcome has changes of its own, so its pickers can be skipped. */
    private static List<String> required(Choice choice, Picker.Picked picked, String what) {
        if (picked.values().isEmpty() && choice.outcome().builtIn() != null) {
            throw Failure.badInput("Choose " + what + " first.");
        }
        return picked.values();
    }

    private Question comment(String title, Choice choice, Function<Choice, Optional<Prompt>> next) {
        String template = choice.outcome().changes().comment();
        if (template != null && template.contains("{reply}")) {
            return new Question(
                    title,
                    "Your words, for {reply} in: " + Texts.shorten(Texts.oneLine(template), 200),
                    5,
                    choice.reply(),
                    text -> next.apply(choice.withReply(text)));
        }
        String initial = draft.apply(choice);
        return new Question(
                title,
                choice.outcome().builtIn() == Decision.DECLINE ? "Comment (optional)" : "Comment",
                6,
                initial,
                text -> next.apply(
                        text.equals(initial)
                                ? choice
                                : choice.withReply("")
                                        .filledWith(choice.filled().toBuilder()
                                                .comment(text)
                                                .build())));
    }
}
