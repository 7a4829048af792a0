/**
 * Holds today's code to what release 1.0.0 promised. The fixture is in {@code
 * src/test/resources/release-1.0.0}, whose README says how it was made.
 */
package io.github.solrged.release;
