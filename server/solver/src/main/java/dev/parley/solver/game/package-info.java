/**
 * The immutable description of a game. Names and meanings are those of the game file format. Every
 * factory and builder checks its input, and throws an {@link
 * dev.parley.solver.game.InvalidInputException} that names the field at fault.
 */
@NullMarked
package dev.parley.solver.game;

import org.jspecify.annotations.NullMarked;
