/** Random road games in metres, and a check of their plans. */
@NullMarked
package dev.parley.cli.internal.study.roads;

import org.jspecify.annotations.NullMarked;
