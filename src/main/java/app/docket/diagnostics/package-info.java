/** A log in memory that is safe to hand to a stranger: no secret, header or issue text, and nothing on disk. */
@NullMarked
package app.docket.diagnostics;

import org.jspecify.annotations.NullMarked;
