/** Which open issues a repository's cache holds: the newest, or those of a search. */
@NullMarked
package app.docket.queues;

import org.jspecify.annotations.NullMarked;
