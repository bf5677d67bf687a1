/** Scoping, following up and executing. */
@NullMarked
package app.docket.ui.run;

import org.jspecify.annotations.NullMarked;
