/** The scenes and the parts of the strangers study. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.study.strangers;

import org.jspecify.annotations.NullMarked;
