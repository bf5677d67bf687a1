/** Judges a hosted session that other people can change too. */
@NullMarked
package app.docket.sessions;

import org.jspecify.annotations.NullMarked;
