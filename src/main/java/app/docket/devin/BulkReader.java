package app.docket.devin;

import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.triage.Agent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Reads many sessions in few calls, or a few at a time where Devin refuses to list them by id. */
final class BulkReader {
    private static final int IDS_IN_A_CALL = 100;
    private static final int SINGLE_READS_IN_A_POLL = 10;
    private static final String SLOWER = "Devin refuses to list sessions by id, so Docket reads them one by one, "
            + SINGLE_READS_IN_A_POLL + " at each look. With more runs than that, news comes later.";

    private final StateTags marks;
    private final AtomicInteger rotation = new AtomicInteger();
    private volatile boolean listRefused;

    BulkReader(StateTags marks) {
        this.marks = marks;
    }

    List<Session> read(DevinApi api, List<String> ids) {
        List<Session> found = new ArrayList<>();
        for (int from = 0; ids.size() > 1 && !listRefused && from < ids.size(); from += IDS_IN_A_CALL) {
            found.addAll(list(api, ids.subList(from, Math.min(ids.size(), from + IDS_IN_A_CALL))));
        }
        // The list may lag behind a new session. Those it lacks take turns at being read one by one.
        Set<String> listed = found.stream().map(Session::id).collect(Collectors.toSet());
        List<String> rest = ids.stream().filter(id -> !listed.contains(id)).toList();
        for (int i = 0; i < Math.min(rest.size(), SINGLE_READS_IN_A_POLL); i++) {
            Session session = one(api, rest.get(Math.floorMod(rotation.getAndIncrement(), rest.size())));
            found.add(listRefused && ids.size() > 1 ? session.withNotes(List.of(SLOWER)) : session);
        }
        return found;
    }

    private List<Session> list(DevinApi api, List<String> ids) {
        try {
            return api.list(ids).stream()
                    .map(marks::read)
                    .map(Agent.Earlier::session)
                    .toList();
        } catch (Failure failure) {
            if (failure.kind() != Kind.REFUSED
                    && failure.kind() != Kind.FORBIDDEN
                    && failure.kind() != Kind.NOT_FOUND) {
                throw failure;
            }
            listRefused = true;
            return List.of();
        }
    }

    private Session one(DevinApi api, String id) {
        try {
            return marks.read(api.get(id)).session();
        } catch (Failure failure) {
            // An unknown id is answered with 403 as well as 404.
            return switch (failure.kind()) {
                case NOT_FOUND, FORBIDDEN -> Session.of(id, "", Activity.MISSING, failure.getMessage());
                case SESSION_ENDED -> Session.of(id, "", Activity.ENDED, failure.getMessage());
                default -> throw failure;
            };
        }
    }
}
