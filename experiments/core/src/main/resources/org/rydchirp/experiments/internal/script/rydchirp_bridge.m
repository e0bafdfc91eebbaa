function rydchirp_bridge()
  % Runs a user's estimator for rydchirp. The class Exchange describes the files and commands.
  mlock();
  crash_dumps_octave_core(false);
  warning('off', 'Octave:function-name-clash');
  warning('off', 'Octave:shadowed-function');
  folder = getenv('RYDCHIRP_EXCHANGE');
  done = getenv('RYDCHIRP_DONE');
  script = getenv('RYDCHIRP_SCRIPT');
  home = fileparts(script);
  start = pwd();
  rydchirp_files('start', folder);
  addpath(home);
  while true
    [command, count] = fread(stdin, [1, 16], 'uint8=>char');
    if count < 16
      break;
    end
    try
      if strncmp(command, 'load', 4)
        [given, options] = read_items([folder, '/load.bin']);
        cd(start);
        [estimator, outputs, reply] = execute(script, folder);
        outputs = max(1, min(3, outputs));
        setup = setup_of(given, options, folder);
      else
        reply = answer(estimator, outputs, setup, str2double(command(5:end)), folder);
      end
      bytes = encoded(reply);
    catch fault
      bytes = encoded(failure(fault, folder, script));
    end
    rydchirp_files('after', home);
    file = builtin('fopen', [folder, '/reply.bin'], 'r+');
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

function [estimator, outputs, reply] = execute(script, folder)
  % Clearing leaves no persistent table of another setup.
  clear('-global');
  clear('-functions');
  evalin('base', 'clear -variables; OPTIONS = struct(); COHERENT = false; RECEIVERS = {};');
  file = builtin('fopen', script);
  text = __u8_validate__(fread(file, [1, Inf], 'uint8=>char'));
  fclose(file);
  name = callable(script, folder);
  seed_generators(0);
  rydchirp_files('before');
  if is_function(name)
    % A function file has no variables, so it declares them in comments.
    for line = regexp(text, '^\s*[%#]+\s*((?:OPTIONS|COHERENT|RECEIVERS)\s*=[^\r\n]*)', 'tokens', 'lineanchors')
      evalin('base', [line{1}{1}, ';']);
    end
    estimator = str2func(name);
    outputs = nargout(estimator);
  else
    builtin('source', script, 'base');
    if exist('estimate') ~= 103
      error('rydchirp:refusal', 'it is not a function file, and defines no function estimate(measurement). ''rydchirp new octave-estimator NAME'' writes one');
    end
    % A handle would go to a file called estimate.m, which may be the script itself, if Octave could see one.
    [folders, here] = deal(path(), pwd());
    cd(folder);
    rmpath(fileparts(script));
    rehash();
    estimator = str2func('estimate');
    outputs = nargout('estimate');
    cd(here);
    path(folders);
  end
  options = evalin('base', 'OPTIONS', 'struct()');
  if ~isstruct(options) || ~isscalar(options)
    error('rydchirp:refusal', 'OPTIONS must be one struct of defaults, such as struct(''padding'', 16). A list of texts needs double braces there');
  end
  comment = regexp(text, '^\s*[%#]+(?:\{\s+| *)(?![ %#{]|OPTIONS|COHERENT|RECEIVERS)([^\r\n]*)', 'tokens', 'once', 'lineanchors');
  reply = [{'description', [comment{:}, '']; 'version', ['Octave ', version()]};
           {'COHERENT', evalin('base', 'COHERENT', 'false'); 'RECEIVERS', evalin('base', 'RECEIVERS', '{}')}; prefixed('OPTIONS.', options)];
end

function name = callable(script, folder)
  % The name that calls the script. A link lends it another if its own has a hyphen, or is taken in the working folder.
  [~, name] = fileparts(script);
  if isvarname(name) && is_same_file(file_in_loadpath([name, '.m']), script)
    return;
  end
  name = 'rydchirp_script';
  link = [folder, '/', name, '.m'];
  if ~exist(link, 'file') && symlink(script, link) ~= 0
    copyfile(script, link);
  end
  rehash();
end

function yes = is_function(name)
  try
    [~] = evalc('nargin(name);');
    yes = true;
  catch fault
    if isempty(strfind(fault.message, 'unavailable for user-defined script'))
      rethrow(fault);
    end
    yes = false;
  end
end

function seed_generators(seed)
  rand('state', seed);
  randn('state', seed);
  rande('state', [seed; 1]);
  randg('state', [seed; 2]);
  randp('state', [seed; 3]);
end

function items = prefixed(prefix, values)
  items = [cellfun(@(name) [prefix, name], fieldnames(values), 'UniformOutput', false), struct2cell(values)];
end

function setup = setup_of(given, options, folder)
  setup = given;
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
  values = builtin('load', '-binary', [folder, '/', name, '.bin']).traces;
  % The file has the samples first. A transpose moves them last three times as fast as permute does.
  values = reshape(values(:, :).', columns(values), size(values, 3), rows(values));
end

function reply = answer(estimator, outputs, measurement, seed, folder)
  seed_generators(seed);
  measurement.seed = seed;
  measurement.whitened = traces(folder, 'whitened');
  measurement.volts = traces(folder, 'volts');
  results = {[], struct(), {}};
  rydchirp_files('before');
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

function reply = failure(fault, folder, file)
  link = [folder, '/rydchirp_script.m'];
  message = strrep(strrep(fault.message, link, file), 'rydchirp_script', 'the script');
  reply = {'error', message; 'traceback', ''};
  if strcmp(fault.identifier, 'rydchirp:refusal')
    return;
  end
  trace = ['error: ', message];
  place = '';
  [~, stem] = fileparts(file);
  for frame = fault.stack(:).'
    source = strrep(frame.file, link, file);
    if isempty(strfind(source, folder))
      trace = sprintf('%s\n  in %s, at %s:%d', trace, strrep(frame.name, 'rydchirp_script', stem), source, frame.line);
      [where, name] = fileparts(source);
      if isempty(place) && strncmp(where, fileparts(file), numel(fileparts(file)))
        place = sprintf(' (%s.m:%d)', name, frame.line);
      end
    end
  end
  reply = {'error', [strtok(message, "\n"), place]; 'traceback', trace};
end

function [given, options] = read_items(name)
  file = builtin('fopen', name, 'r', 'ieee-le');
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
