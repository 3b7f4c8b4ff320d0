/** The RPCs: the order of their messages, flow control, and how they end. */
@NullMarked
package dev.parley.server.internal.rpc;

import org.jspecify.annotations.NullMarked;
