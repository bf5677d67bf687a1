/** The user's preferences. */
@NullMarked
package app.docket.ui.settings;

import org.jspecify.annotations.NullMarked;
