/** A team's own queues and outcomes, and the names that its repository has for them. */
@NullMarked
package app.docket.playbook;

import org.jspecify.annotations.NullMarked;
