/** The table of issues, and one issue in detail. */
@NullMarked
package app.docket.ui.issues;

import org.jspecify.annotations.NullMarked;
