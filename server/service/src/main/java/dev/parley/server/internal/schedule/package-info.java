/** Shares the solver threads between jobs of very different sizes. */
@NullMarked
package dev.parley.server.internal.schedule;

import org.jspecify.annotations.NullMarked;
