/** The judge and its checks, which share no code with the solver. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.judge;

import org.jspecify.annotations.NullMarked;
