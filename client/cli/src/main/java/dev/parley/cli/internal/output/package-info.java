/** Results, as summaries for people and as JSON. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.output;

import org.jspecify.annotations.NullMarked;
