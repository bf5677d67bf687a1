/** How the ways in reach the use cases that build on {@code triage}. */
@NullMarked
package app.docket.capabilities;

import org.jspecify.annotations.NullMarked;
