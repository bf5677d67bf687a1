/** Plans beyond their run: the advice that a meeting can take, and plans that outlive the process. */
@NullMarked
package app.docket.plans;

import org.jspecify.annotations.NullMarked;
