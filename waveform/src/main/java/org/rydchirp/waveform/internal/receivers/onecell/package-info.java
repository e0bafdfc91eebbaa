/** The receivers one-cell and one-cell-nonlinear, with their kernel. */
@NullMarked
package org.rydchirp.waveform.internal.receivers.onecell;

import org.jspecify.annotations.NullMarked;
