/** A meeting as a file: its decisions, notes and plans, and what has been applied. */
@NullMarked
package app.docket.meetingfile;

import org.jspecify.annotations.NullMarked;
