/**
 * Drives the ego of a scenario: what it sees becomes a game, and edits of that game. Not a
 * supported API.
 */
@NullMarked
package dev.parley.cli.internal.driving;

import org.jspecify.annotations.NullMarked;
