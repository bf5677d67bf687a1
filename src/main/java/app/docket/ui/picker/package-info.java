/** Asks the room for one thing: a piece of text, names from a searchable list, or a duplicate's original. */
@NullMarked
package app.docket.ui.picker;

import org.jspecify.annotations.NullMarked;
