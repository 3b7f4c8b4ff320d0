/** Sends a recorded session again, and compares the answers. */
@NullMarked
package dev.parley.cli.internal.replay;

import org.jspecify.annotations.NullMarked;
