/** What has happened in a repository since the last meeting. */
@NullMarked
package app.docket.digest;

import org.jspecify.annotations.NullMarked;
