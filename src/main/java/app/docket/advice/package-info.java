/** What an agent is told about a team, and what of its recommendation may be offered to the room. */
@NullMarked
package app.docket.advice;

import org.jspecify.annotations.NullMarked;
