/** Finds the earlier issues that an issue may repeat, in the whole tracker. */
@NullMarked
package app.docket.duplicates;

import org.jspecify.annotations.NullMarked;
