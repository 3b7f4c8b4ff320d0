/** Translation between the wire's messages and the solver's types. Not a supported API. */
@NullMarked
package dev.parley.server.internal.wire;

import org.jspecify.annotations.NullMarked;
