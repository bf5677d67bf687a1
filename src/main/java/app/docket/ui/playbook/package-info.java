/** Showing, choosing and drafting a repository's playbook. */
@NullMarked
package app.docket.ui.playbook;

import org.jspecify.annotations.NullMarked;
