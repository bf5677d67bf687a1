/** Staging outcomes and single changes, for the meeting, the review and the table. */
@NullMarked
package app.docket.ui.deciding;

import org.jspecify.annotations.NullMarked;
