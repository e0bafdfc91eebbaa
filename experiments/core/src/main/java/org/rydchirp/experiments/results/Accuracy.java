package org.rydchirp.experiments.results;

/** The errors in range or in velocity over many trials. A figure that is undefined is NaN. Not for users to implement. */
public interface Accuracy {
    /** Eq. (63): the mean over trials of the RMS relative error. Undefined if a true value is 0. */
    Measured nrmse();

    /** Eq. (63) with the bound in place of the error. An efficient estimator lands up to 20 % below it. */
    double bound();

    /** The RMS of error over bound, for the targets that are not outliers: 1 is on the bound. */
    double spread();

    /** The RMS error over all targets. */
    double rmse();

    /** This NRMSE over another from the same scenes. Pairing the trials makes its interval narrower than theirs. */
    Measured ratioTo(Accuracy other);
}
