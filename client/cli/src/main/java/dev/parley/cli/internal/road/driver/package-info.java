/** Turns what the ego of a scenario sees into a game and its edits. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.road.driver;

import org.jspecify.annotations.NullMarked;
