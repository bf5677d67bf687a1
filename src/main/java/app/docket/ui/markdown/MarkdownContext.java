package app.docket.ui.markdown;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.triage.ImageSource;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Action;
import app.docket.ui.common.Ui;
import java.util.function.Consumer;
import javafx.scene.image.Image;

/** What the texts of one issue share: where links lead, and a budget of pictures. */
public final class MarkdownContext {
    private static final int MOST_PICTURES = 8;

    final RepoRef repo;
    final Consumer<String> openLink;

    private final ImageSource images;
    private int pictures;

    public MarkdownContext(RepoRef repo, ImageSource images, Consumer<String> openLink) {
        this.repo = repo;
        this.images = images;
        this.openLink = openLink;
    }

    /** For text that an agent or a reviewer wrote. Its pictures stay links. */
    public static MarkdownContext withoutPictures(Ui ui, RepoRef repo) {
        MarkdownContext context = new MarkdownContext(repo, ViewModels.of(ui).images(), ui::openLink);
        context.pictures = MOST_PICTURES;
        return context;
    }

    /** Calls neither for a picture that is to stay a link. */
    void load(String url, Consumer<Image> loaded, Consumer<Failure> failed) {
        if (pictures < MOST_PICTURES && images.isTrusted(url, repo)) {
            pictures++;
            new Action().run(() -> Pictures.decode(images.fetch(url, repo)), loaded, failed);
        }
    }
}
