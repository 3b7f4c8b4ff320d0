/** Points, lines and shapes in the plane. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.geometry;

import org.jspecify.annotations.NullMarked;
