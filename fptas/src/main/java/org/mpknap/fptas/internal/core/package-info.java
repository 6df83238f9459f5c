/**
 * The core algorithm for one scenario: a dynamic program that starts from the break solution and
 * reverses the decisions of least reduced cost. See docs/internals/core.md.
 */
@NullMarked
package org.mpknap.fptas.internal.core;

import org.jspecify.annotations.NullMarked;
