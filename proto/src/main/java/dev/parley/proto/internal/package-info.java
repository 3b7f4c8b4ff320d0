/** What the server, the client and the command must do alike. Not a supported API. */
@NullMarked
package dev.parley.proto.internal;

import org.jspecify.annotations.NullMarked;
