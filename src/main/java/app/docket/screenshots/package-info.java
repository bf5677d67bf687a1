/** The images that are attached to a private repository's issues, which only a token can load. */
@NullMarked
package app.docket.screenshots;

import org.jspecify.annotations.NullMarked;
