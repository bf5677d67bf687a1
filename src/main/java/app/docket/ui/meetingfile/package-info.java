/** Saving a meeting to a file, and opening one. */
@NullMarked
package app.docket.ui.meetingfile;

import org.jspecify.annotations.NullMarked;
