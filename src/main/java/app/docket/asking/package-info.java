/** One question to an agent, outside any run, that is answered with a short list. */
@NullMarked
package app.docket.asking;

import org.jspecify.annotations.NullMarked;
