/** Measuring durations in a JVM. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.timing;

import org.jspecify.annotations.NullMarked;
