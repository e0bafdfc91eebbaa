/** Receivers whose atoms take their time: one that filters each subcarrier's beat, and one cell that follows the whole field. Start at {@link org.rydchirp.waveform.cell.CellFrontEnds}. */
@NullMarked
package org.rydchirp.waveform.cell;

import org.jspecify.annotations.NullMarked;
