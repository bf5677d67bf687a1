/** Reads the YAML, JSON and CSV files that people write, as they really save them. */
@NullMarked
package app.docket.userfiles;

import org.jspecify.annotations.NullMarked;
