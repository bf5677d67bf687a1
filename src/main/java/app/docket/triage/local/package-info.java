/** What runs local agents behind {@link app.docket.triage.LocalAgents}: their sessions, their checkouts, and how many work at once. */
@NullMarked
package app.docket.triage.local;

import org.jspecify.annotations.NullMarked;
