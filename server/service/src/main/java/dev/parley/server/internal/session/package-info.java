/** Sessions and single solves. {@code ReplanSession} has the whole path of an update. */
@NullMarked
package dev.parley.server.internal.session;

import org.jspecify.annotations.NullMarked;
