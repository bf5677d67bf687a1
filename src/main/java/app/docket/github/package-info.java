/** The adapter for GitHub's REST API. */
@NullMarked
package app.docket.github;

import org.jspecify.annotations.NullMarked;
