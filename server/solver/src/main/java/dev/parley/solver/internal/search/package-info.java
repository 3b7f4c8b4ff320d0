/** The order in which starts, a method and the fallbacks are tried. */
@NullMarked
package dev.parley.solver.internal.search;

import org.jspecify.annotations.NullMarked;
