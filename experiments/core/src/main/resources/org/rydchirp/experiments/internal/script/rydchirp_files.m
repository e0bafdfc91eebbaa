function passed = rydchirp_files(action, given)
  % Notes the files that a script uses, in the form that the class Journal describes.
  mlock();
  persistent exchange start builtins held called = {} found = {} unused = {};
  switch action
    case 'start'
      [exchange, start] = deal(given, pwd());
      builtins = fieldnames(__dump_symtab_info__().function_info);
      wrap(exchange, {'load', 'save', 'fopen', 'dlmread', 'source'});
    case 'before'
      __profiler_reset__();
      __profiler_enable__(true);
    case 'after'
      profiled = __profiler_enable__();
      __profiler_enable__(false);
      names = {__profiler_data__().FunctionName};
      fresh = names(~lookup(called, names, 'b'));
      % Listing the symbol table takes 30 ms, so it waits for a new name. The profiler does not see a class's constants.
      if ~isempty(fresh) || ~profiled || any_looked_up(unused)
        called = sort([called, fresh]);
        [files, unused] = code(given, called, builtins, exchange);
        note(exchange, start, 'r', setdiff(files, found));
        found = union(found, files);
        if any(ismember({'system', 'popen', 'popen2'}, fresh))
          note(exchange, start, 's', {''});
        end
      end
    case 'arguments'
      passed = held;
    otherwise
      held = given;
      [kind, files] = data(action, given);
      note(exchange, start, kind, files);
  end
end

function wrap(exchange, names)
  % Octave keeps no list of the files that it reads, so these built-in functions get a front that notes the file.
  for name = names
    file = builtin('fopen', [exchange, '/', name{1}, '.m'], 'w');
    fputs(file, strrep(["function varargout = NAME(varargin)\n  rydchirp_files('NAME', varargin);\n", ...
                        "  [varargout{1:nargout}] = evalin('caller', 'builtin(\"NAME\", rydchirp_files(\"arguments\"){:});');\nend\n"], 'NAME', name{1}));
    fclose(file);
  end
  rehash();
end

function [kind, files] = data(reader, given)
  kind = 'r';
  files = {};
  if isempty(given) || ~ischar(given{1})
    return;
  end
  texts = given(cellfun('isclass', given, 'char'));
  texts = texts(~strncmp(texts, '-', 1));
  if isempty(texts)
    return;
  end
  files = {tilde_expand(texts{1})};
  if strcmp(reader, 'save') || (strcmp(reader, 'fopen') && numel(texts) > 1 && ~any(texts{2} == 'r'))
    kind = 'w';
    return;
  end
  if strcmp(reader, 'load') && ~is_file(files{1})
    files{2} = [files{1}, '.mat'];
  end
  % A file that is not in the working folder is looked for along the path.
  if ~is_file(files{1})
    files = [files, file_in_loadpath(files, 'all')(:).'];
  end
end

function yes = is_file(name)
  [state, failed] = stat(name);
  yes = ~failed && S_ISREG(state.mode);
end

function yes = any_looked_up(names)
  yes = false;
  for name = names
    try
      yes = isstruct(__dump_symtab_info__(name{1}));
      return;
    end
  end
end

function [files, unused] = code(folder, called, builtins, exchange)
  % The user's files that bear a name which Octave has looked up, and the names of those beside the script that do not.
  symbols = __dump_symtab_info__().function_info;
  looked_up = setdiff(fieldnames(symbols), builtins).';
  names = unique(regexprep([looked_up, called], '.*[./@]', ''));
  names = names(cellfun(@isvarname, names));
  files = {};
  for name = looked_up
    % This finds a function whose folder has since left the path.
    try
      files{end + 1} = symbols.(name{1}).function_on_path.user_code.m_file_name;
    end
  end
  installed = {[OCTAVE_HOME(), filesep(), 'share'], [OCTAVE_EXEC_HOME(), filesep(), 'lib'], exchange, canonicalize_file_name(exchange)};
  folders = ostrsplit(path(), pathsep());
  folders = folders(~startsWith(folders, installed) & ~is_same_file(folders, folder));
  for each = [{folder}, folders]
    present = sources(each{1});
    files = [files, present(ismember(regexprep(present, '.*/|\.\w+$', ''), names))];
  end
  % A file that appears under one of these names would be used in place of what is used now.
  files = [files(~startsWith(files, installed)), strcat([folder, '/'], names, '.m'), strcat([folder, '/private/'], names, '.m')];
  beside = readdir(folder).';
  unused = setdiff(regexprep(beside(endsWith(beside, '.m')), '\.m$', ''), [fieldnames(symbols).', {''}])(:).';
end

function files = sources(folder)
  names = readdir(folder).';
  files = strcat([folder, '/'], names(endsWith(names, {'.m', '.oct', '.mex'})));
  for inner = names(strcmp(names, 'private') | startsWith(names, {'+', '@'}))
    files = [files, sources([folder, '/', inner{1}])];
  end
end

function note(exchange, start, kind, files)
  journal = builtin('fopen', [exchange, '/journal.bin'], 'a');
  for file = files(:).'
    if ~strcmp(pwd(), start)
      file{1} = make_absolute_filename(file{1});
    end
    fwrite(journal, [kind, file{1}, char(0)]);
  end
  fclose(journal);
end
