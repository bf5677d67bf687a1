/** Asks the room for one thing: a piece of text, or names from a searchable list. */
@NullMarked
package app.docket.ui.picker;

import org.jspecify.annotations.NullMarked;
