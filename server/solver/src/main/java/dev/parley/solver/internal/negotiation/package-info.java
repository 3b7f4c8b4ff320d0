/**
 * Planning among strangers: who is in the game, its branches, and the escape that has the last
 * word.
 */
@NullMarked
package dev.parley.solver.internal.negotiation;

import org.jspecify.annotations.NullMarked;
