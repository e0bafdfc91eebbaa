function [targets, diagnostics] = starter_name(measurement)
  % The ranges and velocities whose beats have the most power.
  % It returns a row [range in m, velocity in m/s] for each target. The next line declares its options.
  % OPTIONS = struct('padding', 4)
  c = 299792458;
  padding = round(measurement.options.padding);
  len = padding * size(measurement.whitened, 3);
  spectra = fft(permute(measurement.whitened .* measurement.gain, [3, 1, 2]), len, 1);
  power = sum(real(spectra) .^ 2 + imag(spectra) .^ 2, 3);  % [bin, frame]
  bin_width = 2 * pi / (len * measurement.sample_interval);  % rad/s

  % Where an echo's beat lies in the spectrum of a frame with that chirp rate, counted from 0.
  beat = @(rate, r, v) 2 * rate .* (2 * r / c - measurement.reference_delay) - 4 * pi * measurement.carrier * v / c;
  bins = @(rate, r, v) mod(beat(rate, r, v) / bin_width, len);

  % Steps that move a beat by at most half of the spectrum's resolution.
  range_step = padding * bin_width * c / (8 * max(1, max(abs(measurement.rates))));
  velocity_step = padding * bin_width * c / (8 * pi * measurement.carrier);
  points = @(ends, step) linspace(ends(1), ends(2), floor(diff(ends) / step) + 2);
  fine = linspace(-1, 1, 41);
  count = measurement.targets;
  if isempty(count)
    count = 1;
  end
  targets = zeros(count, 2);
  for k = 1:count
    [r, v] = best(power, measurement.rates, bins, points(measurement.range, range_step), points(measurement.velocity, velocity_step));
    [r, v] = best(power, measurement.rates, bins, r + range_step * fine, v + velocity_step * fine);
    targets(k, :) = [r, v];
    % Blank its peaks and their mirror images, so that the next search finds another target.
    own = bins(measurement.rates, r, v);
    power(abs((0:len - 1)' - own) < padding | abs((len:-1:1)' - own) < padding) = 0;
  end
  diagnostics = struct('power_left', mean(power(:)));
end

function [r, v] = best(power, rates, bins, ranges, velocities)
  score = 0;
  for p = 1:numel(rates)
    place = bins(rates(p), ranges', velocities);
    % Interpolate on the parabola through the three nearest bins.
    x = place - round(place);
    frame = power([end, 1:end, 1, 2], p);
    [below, at, above] = deal(frame(round(place) + 1), frame(round(place) + 2), frame(round(place) + 3));
    score = score + at + x .* (above - below) / 2 + x .^ 2 .* ((above + below) / 2 - at);
  end
  [~, index] = max(score(:));
  [i, j] = ind2sub(size(score), index);
  r = ranges(i);
  v = velocities(j);
end
