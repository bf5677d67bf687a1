/** Reading the comments and linked pull requests of many issues at once. */
@NullMarked
package app.docket.threads;

import org.jspecify.annotations.NullMarked;
