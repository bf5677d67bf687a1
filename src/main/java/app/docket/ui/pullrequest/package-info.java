/** Following pull requests to the merge. */
@NullMarked
package app.docket.ui.pullrequest;

import org.jspecify.annotations.NullMarked;
