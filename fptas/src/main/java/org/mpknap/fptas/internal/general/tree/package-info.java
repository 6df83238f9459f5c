/** Branch and bound over the variables that the prices leave open. */
@NullMarked
package org.mpknap.fptas.internal.general.tree;

import org.jspecify.annotations.NullMarked;
