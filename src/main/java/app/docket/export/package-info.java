/** Writing issues out, in the formats that an import reads back. */
@NullMarked
package app.docket.export;

import org.jspecify.annotations.NullMarked;
