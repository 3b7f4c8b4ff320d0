/** The iteration: Newton steps, dual ascent, starting guesses and the test for an equilibrium. */
@NullMarked
package dev.parley.solver.internal.algames;

import org.jspecify.annotations.NullMarked;
