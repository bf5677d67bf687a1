/** Pieces that every screen uses. */
@NullMarked
package app.docket.ui.common;

import org.jspecify.annotations.NullMarked;
