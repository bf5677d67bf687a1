/** Markdown as GitHub reads it. */
@NullMarked
package app.docket.markup;

import org.jspecify.annotations.NullMarked;
