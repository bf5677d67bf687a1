/** Turns an outcome, or a change that is added by hand, into a meeting's writes. Nothing here reaches GitHub. */
@NullMarked
package app.docket.deciding;

import org.jspecify.annotations.NullMarked;
