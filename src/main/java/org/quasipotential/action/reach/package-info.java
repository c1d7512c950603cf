/**
 * The least action to wherever a few quantities have given values. Each path starts from a
 * neighbour's, so that thousands of them are cheap.
 */
@NullMarked
package org.quasipotential.action.reach;

import org.jspecify.annotations.NullMarked;
