/** The lanelet graph, and routes through it. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.road;

import org.jspecify.annotations.NullMarked;
