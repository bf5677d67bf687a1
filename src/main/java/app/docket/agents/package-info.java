/** What an agent declares about itself, so that no caller has to know which one it is. */
@NullMarked
package app.docket.agents;

import org.jspecify.annotations.NullMarked;
