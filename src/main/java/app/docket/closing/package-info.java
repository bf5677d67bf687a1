/** What quitting, or forgetting a repository, would lose, and seeing through what was already ordered. */
@NullMarked
package app.docket.closing;

import org.jspecify.annotations.NullMarked;
