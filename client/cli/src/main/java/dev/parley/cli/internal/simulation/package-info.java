/** The simulator, its drivers and its closed loop. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.simulation;

import org.jspecify.annotations.NullMarked;
