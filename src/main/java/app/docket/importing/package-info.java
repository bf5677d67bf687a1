/** Creates and updates issues from YAML or CSV files. */
@NullMarked
package app.docket.importing;

import org.jspecify.annotations.NullMarked;
