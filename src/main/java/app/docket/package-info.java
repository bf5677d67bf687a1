/** The entry point and the one class that joins the parts. */
@NullMarked
package app.docket;

import org.jspecify.annotations.NullMarked;
