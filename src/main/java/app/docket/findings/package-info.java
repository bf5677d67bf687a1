/** Turns what reviewers and checks wrote into things to fix. */
@NullMarked
package app.docket.findings;

import org.jspecify.annotations.NullMarked;
