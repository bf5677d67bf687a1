/** The use cases, the in-memory store and polling. Declares the ports that the adapters implement. */
@NullMarked
package app.docket.triage;

import org.jspecify.annotations.NullMarked;
