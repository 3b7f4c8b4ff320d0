/** A noisy world and its judge, which share no code with the solver. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.simulation;

import org.jspecify.annotations.NullMarked;
