/** The adapter for Devin's REST API, v3 and v1. */
@NullMarked
package app.docket.devin;

import org.jspecify.annotations.NullMarked;
