/** Connecting, re-syncing and deleting repositories. */
@NullMarked
package app.docket.ui.repos;

import org.jspecify.annotations.NullMarked;
