/** The review's cards: what will be written for each issue, and what came of it. */
@NullMarked
package app.docket.ui.review;

import org.jspecify.annotations.NullMarked;
