/** Finding a pull request, waiting for its checks, and answering its review threads. */
@NullMarked
package app.docket.pulls;

import org.jspecify.annotations.NullMarked;
