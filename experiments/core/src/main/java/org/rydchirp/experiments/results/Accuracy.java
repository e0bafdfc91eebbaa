package org.rydchirp.experiments.results;

/** The errors in one parameter of the targets over many trials. A figure that is undefined is NaN. Not for users to implement. */
public interface Accuracy {
    /** The parameter's unit, or nothing. */
    String unit();

    /** Whether {@link #error} and {@link #bound} are relative, as for range and velocity, or in the unit, as for a further parameter. */
    boolean isRelative();

    /** The figure that is drawn and that {@code --precision} watches: the {@link #nrmse}, or else the {@link #rmse} with its interval. */
    Measured error();

    /** Eq. (63): the mean over trials of the RMS relative error. Undefined if a true value is 0, and for a further parameter. */
    Measured nrmse();

    /** The {@link #error} with the bound in place of each target's error. An efficient estimator's NRMSE lands up to 20 % below it. */
    double bound();

    /** The RMS of error over bound, for the targets that are not outliers: 1 is on the bound. */
    double spread();

    /** The RMS error over all targets. */
    double rmse();

    /** This {@link #error} over another from the same scenes. Pairing the trials makes its interval narrower than theirs. */
    Measured ratioTo(Accuracy other);
}
