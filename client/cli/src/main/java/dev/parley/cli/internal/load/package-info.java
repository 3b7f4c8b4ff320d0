/** The load harness: many vehicles in real time, on a fixed schedule. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.load;

import org.jspecify.annotations.NullMarked;
