/** What a local agent may load and do, and what the user is told about it. */
@NullMarked
package app.docket.guard;

import org.jspecify.annotations.NullMarked;
