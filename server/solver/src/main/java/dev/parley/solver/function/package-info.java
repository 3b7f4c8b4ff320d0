/** Functions that a Java program lends to its expressions. */
@NullMarked
package dev.parley.solver.function;

import org.jspecify.annotations.NullMarked;
