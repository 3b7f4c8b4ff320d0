/** What is on the road: the vehicles, their bodies and their models. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.world;

import org.jspecify.annotations.NullMarked;
