/** Checking, choosing, showing and drafting a team's playbook. */
@NullMarked
package app.docket.team;

import org.jspecify.annotations.NullMarked;
