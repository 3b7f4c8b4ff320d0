/** What running a server takes: authentication, TLS, metrics and the warm-up. */
@NullMarked
package dev.parley.server.internal.ops;

import org.jspecify.annotations.NullMarked;
