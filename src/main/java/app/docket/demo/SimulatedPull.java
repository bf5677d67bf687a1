package app.docket.demo;

import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;

/** A pull request on the simulated GitHub. */
public final class SimulatedPull {
    public final int number;
    public final String url;
    public final String title;
    public final String body;
    public final String author;
    public final String head;
    /** How often its branch was updated after it was opened. */
    public final AtomicInteger pushes = new AtomicInteger();

    public volatile String base;
    public volatile boolean draft;
    public volatile boolean closed;

    final Instant created;

    SimulatedPull(
            int number,
            String url,
            String title,
            String body,
            String author,
            String head,
            String base,
            Instant created) {
        this.number = number;
        this.url = url;
        this.title = title;
        this.body = body;
        this.author = author;
        this.head = head;
        this.base = base;
        this.created = created;
    }
}
