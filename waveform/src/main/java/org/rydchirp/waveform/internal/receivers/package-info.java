/** What the receivers that solve the master equation share: the identities of their tables, and the cost of their time steps. */
@NullMarked
package org.rydchirp.waveform.internal.receivers;

import org.jspecify.annotations.NullMarked;
