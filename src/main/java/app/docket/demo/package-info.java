/** A simulated GitHub and Devin on loopback, for the demo and for tests. Everything they serve is invented. */
@NullMarked
package app.docket.demo;

import org.jspecify.annotations.NullMarked;
