/**
 * The generalised equilibria round a normalised one: the KKT system, its nullspace, and a PCA. Not
 * a supported API.
 */
@NullMarked
package dev.parley.solver.internal.continuum;

import org.jspecify.annotations.NullMarked;
