/** The window. Each package below serves one user task. */
@NullMarked
package app.docket.ui;

import org.jspecify.annotations.NullMarked;
