/** The adapter for temporary checkouts, on JGit. */
@NullMarked
package app.docket.git;

import org.jspecify.annotations.NullMarked;
