/** The enumeration that proves a bound where few choices are open. */
@NullMarked
package org.mpknap.fptas.internal.general.tree;

import org.jspecify.annotations.NullMarked;
