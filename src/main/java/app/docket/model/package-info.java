/** Immutable records and the run's state machine. Depends on the JDK alone. */
@NullMarked
package app.docket.model;

import org.jspecify.annotations.NullMarked;
