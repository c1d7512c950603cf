/** Least-action paths, barriers, prefactors and sensitivities in any number of variables. */
@NullMarked
package org.quasipotential.action;

import org.jspecify.annotations.NullMarked;
