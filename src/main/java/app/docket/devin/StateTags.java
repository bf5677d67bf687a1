package app.docket.devin;

import app.docket.model.Failure;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Session.Cause;
import app.docket.triage.Agent;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Records why Docket left a session asleep, which Devin's status does not tell: Docket's own sleep looks like a
 * person's stop, and a stop does nothing to a sleeping session. The record is a tag, so that other Dockets see it.
 */
final class StateTags {
    private static final String SLEPT = "docket-slept:";
    private static final String STOPPED = "docket-stopped";

    /** Also kept here, for organisations that refuse the tags. */
    private final Map<String, String> own = new ConcurrentHashMap<>();

    private final Set<String> tagged = ConcurrentHashMap.newKeySet();

    Agent.Earlier read(Agent.Earlier found) {
        Session session = found.session();
        if (found.tags().stream().anyMatch(StateTags::isMark)) {
            tagged.add(session.id());
        }
        boolean resting = session.activity() == Activity.ASLEEP || session.activity() == Activity.HALTED;
        if (resting && session.cause() != Cause.ARCHIVED && has(found, STOPPED)) {
            return new Agent.Earlier(session.withCause(Cause.STOPPED), found.tags());
        } else if (resting && session.cause() == Cause.STOPPED && has(found, slept(session))) {
            return new Agent.Earlier(session.withCause(Cause.NONE), found.tags());
        }
        return found;
    }

    void markAsleep(DevinApi api, Session session) {
        mark(api, session.id(), slept(session));
    }

    void markStopped(DevinApi api, String id) {
        mark(api, id, STOPPED);
    }

    /** For a session that has been woken, or did not fall asleep. */
    void clear(DevinApi api, String id) {
        own.remove(id);
        if (tagged.remove(id)) {
            ifAllowed(() -> {
                List<String> tags = api.get(id).tags();
                api.setTags(id, tags.stream().filter(tag -> !isMark(tag)).toList());
            });
        }
    }

    private void mark(DevinApi api, String id, String mark) {
        own.put(id, mark);
        ifAllowed(() -> {
            api.addTag(id, mark);
            tagged.add(id);
        });
    }

    private boolean has(Agent.Earlier found, String mark) {
        return found.tags().contains(mark)
                || mark.equals(own.get(found.session().id()));
    }

    /** With the turn, so that it does not explain a stop in a later one. */
    private static String slept(Session session) {
        return SLEPT
                + (session.output() == null || session.output().turn() == null
                        ? 0
                        : session.output().turn());
    }

    private static boolean isMark(String tag) {
        return tag.equals(STOPPED) || tag.startsWith(SLEPT);
    }

    private static void ifAllowed(Runnable tagging) {
        try {
            tagging.run();
        } catch (Failure refused) {
            // The sleep, stop or message matters more than its mark, and must not be repeated for the want of one.
        }
    }
}
