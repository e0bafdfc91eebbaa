function targets = idle(measurement)
  % Returns at once, to time the exchange.
  targets = [];
end
