/**
 * Internal: the {@code install} command. It reads a collection's schema and configuration, plans
 * what they lack, and sends that plan to the Schema and Config APIs.
 */
@NullMarked
package io.github.solrged.cli.install;

import org.jspecify.annotations.NullMarked;
