function rydchirp_bridge()
  % Runs a user's estimator for rydchirp. The class Exchange describes the files and commands.
  mlock();
  crash_dumps_octave_core(false);
  warning('off', 'Octave:function-name-clash');
  folder = getenv('RYDCHIRP_EXCHANGE');
  done = getenv('RYDCHIRP_DONE');
  copy = fullfile(folder, 'rydchirp_script.m');
  while true
    [command, count] = fread(stdin, [1, 16], 'uint8=>char');
    if count < 16
      break;
    end
    try
      if strncmp(command, 'load', 4)
        [given, options] = read_items([folder, '/load.bin']);
        [estimator, reply] = execute(given, copy);
        outputs = max(1, min(3, nargout(estimator)));
        setup = setup_of(given, options, folder);
      else
        reply = answer(estimator, outputs, setup, str2double(command(5:end)), folder);
      end
      bytes = encoded(reply);
    catch fault
      bytes = encoded(failure(fault, copy, given.file));
    end
    file = fopen([folder, '/reply.bin'], 'r+');
    fwrite(file, bytes);
    fclose(file);
    fflush(stderr);
    fprintf(stdout, '\n%s\n', done);
    fflush(stdout);
  end
  confirm_recursive_rmdir(false);
  rmpath(folder);
  rmdir(folder, 's');
end

function [estimator, reply] = execute(given, copy)
  % Runs the text that was fingerprinted. Clearing leaves no persistent table of another setup.
  if ~exist(copy, 'file')
    file = fopen(copy, 'w');
    fwrite(file, given.text);
    fclose(file);
    rehash();
    addpath(fileparts(given.file), '-end');
  end
  clear('-global');
  clear('-functions');
  is_function = ~isempty(regexp(regexprep(given.text, '^\s*[%#].*$', '', 'lineanchors', 'dotexceptnewline'), '^\s*function\W', 'once'));
  if is_function
    % A function file has no variables, so it declares them in comments.
    lines = regexp(given.text, '^\s*[%#]+\s*((?:OPTIONS|COHERENT|RECEIVERS)\s*=[^\r\n]*)', 'tokens', 'lineanchors');
    declared = declarations(strjoin(cellfun(@(line) [line{1}, ';'], lines, 'UniformOutput', false), "\n"));
    estimator = str2func('rydchirp_script');
  else
    declared = declarations('source(varargin{1});', copy);
    if exist('estimate') ~= 103
      error('rydchirp:refusal', 'it is not a function file, and defines no function estimate(measurement). ''rydchirp new octave-estimator NAME'' writes one');
    end
    estimator = str2func('estimate');
  end
  comment = regexp(given.text, '^\s*[%#]+ *(?![ %#]|OPTIONS|COHERENT|RECEIVERS)([^\r\n]*)', 'tokens', 'once', 'lineanchors');
  reply = [{'description', [comment{:}, '']; 'version', ['Octave ', version()]}; declared];
end

function items = declarations(rydchirp_code, varargin)
  OPTIONS = struct();
  COHERENT = false;
  RECEIVERS = {};
  eval(rydchirp_code);
  if ~isstruct(OPTIONS) || ~isscalar(OPTIONS)
    error('rydchirp:refusal', 'OPTIONS must be one struct of defaults, such as struct(''padding'', 16). A list of texts needs double braces there');
  end
  items = [{'COHERENT', COHERENT; 'RECEIVERS', RECEIVERS}; prefixed('OPTIONS.', OPTIONS)];
end

function items = prefixed(prefix, values)
  items = [cellfun(@(name) [prefix, name], fieldnames(values), 'UniformOutput', false), struct2cell(values)];
end

function setup = setup_of(given, options, folder)
  setup = rmfield(given, {'file', 'text', 'helpers'});
  setup.options = options;
  if isfield(setup, 'shape')
    setup.gain = [];
    if setup.has_gain
      setup.gain = traces(folder, 'gain');
    end
    setup = rmfield(setup, 'has_gain');
  end
end

function values = traces(folder, name)
  values = load('-binary', [folder, '/', name, '.bin']).traces;
  % The file has the samples first. A transpose moves them last three times as fast as permute does.
  values = reshape(values(:, :).', columns(values), size(values, 3), rows(values));
end

function reply = answer(estimator, outputs, measurement, seed, folder)
  rand('state', seed);
  randn('state', seed);
  measurement.seed = seed;
  measurement.whitened = traces(folder, 'whitened');
  measurement.volts = traces(folder, 'volts');
  results = {[], struct(), {}};
  [results{1:outputs}] = estimator(measurement);
  targets = results{1};
  if ~isnumeric(targets) || ~isreal(targets) || ~ismatrix(targets) || ~(isempty(targets) || any(columns(targets) == [2, 4, 5]))
    error('rydchirp:refusal', 'it returned a %s %s; it must be a real matrix with a row [range_m, velocity_mps] per target, perhaps with two standard deviations after them', ...
          mat2str(size(targets)), class(targets));
  end
  if ~isstruct(results{2})
    error('rydchirp:refusal', 'its second output must be a struct of diagnostics, such as struct(''iterations'', 3)');
  end
  padded = nan(5, rows(targets) * ~isempty(targets));
  if ~isempty(targets)
    padded(1:columns(targets), :) = targets.';
  end
  reply = [{'targets', padded(:); 'warnings', cellstr(results{3})}; prefixed('diagnostics.', results{2})];
end

function reply = failure(fault, copy, file)
  message = strrep(strrep(fault.message, copy, file), 'rydchirp_script', 'the script');
  reply = {'error', message; 'traceback', ''};
  if strcmp(fault.identifier, 'rydchirp:refusal')
    return;
  end
  trace = ['error: ', message];
  place = '';
  [~, stem] = fileparts(file);
  for frame = fault.stack(:).'
    if isempty(strfind(frame.file, 'rydchirp_bridge'))
      source = strrep(frame.file, copy, file);
      trace = sprintf('%s\n  in %s, at %s:%d', trace, strrep(frame.name, 'rydchirp_script', stem), source, frame.line);
      [where, name] = fileparts(source);
      if isempty(place) && strcmp(where, fileparts(file))
        place = sprintf(' (%s.m:%d)', name, frame.line);
      end
    end
  end
  reply = {'error', [strtok(message, "\n"), place]; 'traceback', trace};
end

function [given, options] = read_items(name)
  file = fopen(name, 'r', 'ieee-le');
  integer = @() fread(file, 1, 'int32');
  text = @() fread(file, [1, integer()], 'uint8=>char');
  given = struct();
  options = struct();
  for item = 1:integer()
    key = text();
    kind = integer();
    count = integer();
    if kind < 3
      value = fread(file, [1, abs(count)], 'double');
      if kind == 2
        value = logical(value);
      end
    elseif count < 0
      value = text();
    else
      value = arrayfun(@(~) text(), 1:count, 'UniformOutput', false);
    end
    if strncmp(key, 'options.', 8)
      options.(key(9:end)) = value;
    else
      given.(key) = value;
    end
  end
  fclose(file);
end

function bytes = encoded(items)
  integers = @(values) typecast(int32(values), 'uint8');
  text = @(value) [integers(numel(value)), uint8(value(:).')];
  bytes = integers(rows(items));
  for item = 1:rows(items)
    [key, value] = items{item, :};
    if ischar(value)
      body = [integers([3, -1]), text(value)];
    elseif iscellstr(value)
      body = [integers([3, numel(value)]), cellfun(text, value(:).', 'UniformOutput', false){:}];
    elseif (isnumeric(value) && isreal(value)) || islogical(value)
      body = [integers([2 * islogical(value), numel(value) - 2 * isscalar(value)]), typecast(double(value(:).'), 'uint8')];
    else
      error('rydchirp:refusal', '%s must be a real number, true or false, a text, or a list of numbers or of texts', key);
    end
    bytes = [bytes, text(key), body];
  end
end
