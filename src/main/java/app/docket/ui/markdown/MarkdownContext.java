package app.docket.ui.markdown;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.screenshots.Screenshots;
import app.docket.triage.ImageSource;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Action;
import app.docket.ui.common.Ui;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What the texts of one issue share: where links lead, and a budget of pictures. */
public final class MarkdownContext {
    final RepoRef repo;
    final Consumer<String> openLink;

    private final ImageSource images;
    private final List<Runnable> held = new ArrayList<>();
    private BiConsumer<Pictures.Loaded, Span> enlarge;
    private Predicate<String> isWithheld = _ -> false;
    private int pictures;

    public MarkdownContext(RepoRef repo, ImageSource images, Consumer<String> openLink) {
        this.repo = repo;
        this.images = images;
        this.openLink = openLink;
        this.enlarge = (_, span) -> openLink.accept(span.link());
    }

    /** A click enlarges its pictures. One that is withheld waits for {@link #loadWithheld}. */
    public static MarkdownContext withPictures(
            Ui ui, RepoRef repo, Consumer<String> openLink, Predicate<String> isWithheld) {
        MarkdownContext context = new MarkdownContext(repo, ViewModels.of(ui).images(), openLink);
        context.enlarge = (picture, span) -> PictureDialog.show(ui, picture, span);
        context.isWithheld = isWithheld;
        return context;
    }

    /** For text that an agent or a reviewer wrote. Its pictures stay links. */
    public static MarkdownContext withoutPictures(Ui ui, RepoRef repo) {
        MarkdownContext context = new MarkdownContext(repo, ViewModels.of(ui).images(), ui::openLink);
        context.pictures = Screenshots.MOST_OF_AN_ISSUE;
        return context;
    }

    /** Shows the pictures that have become available. */
    public void loadWithheld() {
        List<Runnable> waiting = List.copyOf(held);
        held.clear();
        waiting.forEach(Runnable::run);
    }

    void enlarge(Pictures.Loaded picture, Span span) {
        enlarge.accept(picture, span);
    }

    /** Calls neither for a picture that is to stay a link. One that is withheld keeps its place in the budget. */
    void load(String url, Consumer<Pictures.Loaded> loaded, Consumer<Failure> failed) {
        if (pictures < Screenshots.MOST_OF_AN_ISSUE
                && images.isTrusted(url, repo)
                && (isWithheld.test(url) || !images.needsToken(url, repo))) {
            pictures++;
            fetch(url, loaded, failed);
        }
    }

    private void fetch(String url, Consumer<Pictures.Loaded> loaded, Consumer<Failure> failed) {
        if (isWithheld.test(url)) {
            held.add(() -> fetch(url, loaded, failed));
        } else {
            new Action().run(() -> Pictures.load(images.fetch(url, repo)), loaded, failed);
        }
    }
}
