/** The requests of connecting and re-syncing. Only {@code triage} uses it. */
@NullMarked
package app.docket.triage.connecting;

import org.jspecify.annotations.NullMarked;
