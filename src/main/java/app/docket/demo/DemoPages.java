package app.docket.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** What a browser gets for a link in the demo, and the one image that its issues show. */
final class DemoPages {
    private DemoPages() {}

    static Reply picture() {
        try (InputStream image = requireNonNull(DemoPages.class.getResourceAsStream("cart.png"))) {
            return new Reply(200, Map.of("Content-Type", "image/png"), image.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Reply answer(Received request) {
        if (request.path().equals("/user-attachments/assets/cart")) {
            return picture();
        }
        return Reply.of(
                request.path().startsWith("/user-attachments/") ? 404 : 200,
                "text/plain; charset=utf-8",
                "This link belongs to Docket's demo, where everything is simulated.\nWith real services it opens the page on GitHub or in Devin.\n");
    }
}
