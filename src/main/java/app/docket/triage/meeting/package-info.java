/** What a meeting needs to know of the cache and the runs. */
@NullMarked
package app.docket.triage.meeting;

import org.jspecify.annotations.NullMarked;
