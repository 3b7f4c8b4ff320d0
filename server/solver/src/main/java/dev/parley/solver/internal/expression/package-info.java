/** Users' formulas: parsed to a graph, differentiated, and run by an interpreter. */
@NullMarked
package dev.parley.solver.internal.expression;

import org.jspecify.annotations.NullMarked;
