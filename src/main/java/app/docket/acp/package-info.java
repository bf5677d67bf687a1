/** The adapter for local agents that speak version 1 of the Agent Client Protocol. */
@NullMarked
package app.docket.acp;

import org.jspecify.annotations.NullMarked;
