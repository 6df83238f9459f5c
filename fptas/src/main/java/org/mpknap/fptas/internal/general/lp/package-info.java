/** The LP relaxation, its multipliers, and the bound that they prove. */
@NullMarked
package org.mpknap.fptas.internal.general.lp;

import org.jspecify.annotations.NullMarked;
