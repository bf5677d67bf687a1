/** GitHub Markdown as JavaFX nodes. */
@NullMarked
package app.docket.ui.markdown;

import org.jspecify.annotations.NullMarked;
