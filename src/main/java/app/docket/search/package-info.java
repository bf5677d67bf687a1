/** GitHub's issue search syntax, for a request and over the cache, and the port that finds issues. */
@NullMarked
package app.docket.search;

import org.jspecify.annotations.NullMarked;
