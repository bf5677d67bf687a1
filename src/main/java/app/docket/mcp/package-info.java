/** The Model Context Protocol server. */
@NullMarked
package app.docket.mcp;

import org.jspecify.annotations.NullMarked;
