/** What keeps runs going behind {@link app.docket.triage.Runs}: delivering messages, polling sessions and confirming stops. */
@NullMarked
package app.docket.triage.engine;

import org.jspecify.annotations.NullMarked;
