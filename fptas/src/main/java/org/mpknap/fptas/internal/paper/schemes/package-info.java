/**
 * The algorithms of Gao, Birge and Gupta, <i>Approximation Schemes for Multiperiod Binary Knapsack
 * Problems</i> (arXiv:2104.00034), numbered as they appear there. Not part of the API.
 */
@NullMarked
package org.mpknap.fptas.internal.paper.schemes;

import org.jspecify.annotations.NullMarked;
