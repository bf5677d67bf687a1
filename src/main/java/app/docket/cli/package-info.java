/** The command line. It loads no JavaFX class. */
@NullMarked
package app.docket.cli;

import org.jspecify.annotations.NullMarked;
