/** Carries out a meeting's decisions, and keeps the record of what reached GitHub and the agents. Declares its ports. */
@NullMarked
package app.docket.applying;

import org.jspecify.annotations.NullMarked;
