/** Importing issues from files. */
@NullMarked
package app.docket.ui.importing;

import org.jspecify.annotations.NullMarked;
