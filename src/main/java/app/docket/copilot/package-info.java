/** Hands a plan to GitHub's Copilot agent. */
@NullMarked
package app.docket.copilot;

import org.jspecify.annotations.NullMarked;
