/** Reads users' files, and says where they are wrong. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.input;

import org.jspecify.annotations.NullMarked;
