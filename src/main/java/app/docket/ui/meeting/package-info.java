/** The meeting: one issue at a time, then the review of what was decided. */
@NullMarked
package app.docket.ui.meeting;

import org.jspecify.annotations.NullMarked;
