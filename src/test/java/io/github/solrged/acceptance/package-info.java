/**
 * Tests that know the product only as its users do, over HTTP. They compare it with published
 * answers, and with a plain scan that tries every mapping.
 */
@NullMarked
package io.github.solrged.acceptance;

import org.jspecify.annotations.NullMarked;
