/** What the adapters for web services share: one OkHttp client, a size limit, and plain words for network faults. */
@NullMarked
package app.docket.http;

import org.jspecify.annotations.NullMarked;
