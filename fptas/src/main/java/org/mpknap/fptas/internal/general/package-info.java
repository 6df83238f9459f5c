/** The general engine, which takes every combination of features. See docs/internals/general.md. */
@NullMarked
package org.mpknap.fptas.internal.general;

import org.jspecify.annotations.NullMarked;
