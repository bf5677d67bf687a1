/** What adapters need from the operating system: programs on the PATH and the preferences file. */
@NullMarked
package app.docket.system;

import org.jspecify.annotations.NullMarked;
