/** Since last time: what has happened in a repository, and its summary. */
@NullMarked
package app.docket.ui.digest;

import org.jspecify.annotations.NullMarked;
