/** What plane geometry needs beyond JTS. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.geometry;

import org.jspecify.annotations.NullMarked;
