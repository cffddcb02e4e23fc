function words = command_line(tool, command, request)
%COMMAND_LINE Write the matrices of a request to the temporary folder, and return the arguments for the tool.
  words = [command.words, request.files];
  if ~isempty(fieldnames(request.bundle))
    words{end + 1} = hypocert.internal.write_matrices(fullfile(tool.folder, 'input'), request.bundle);
  end
  for name = fieldnames(request.matrices)'
    words{end + 1} = ['--' name{1} '=' matrix_file(tool, name{1}, request.matrices.(name{1}))]; %#ok<AGROW>
  end
  for name = fieldnames(request.options)'
    words = [words, option_words(name{1}, command.options.(name{1}), request.options.(name{1}))]; %#ok<AGROW>
  end
  if isfield(command.options, 'json')
    words{end + 1} = '--json';
  end
end

function file = matrix_file(tool, name, value)
  if ischar(value)
    file = hypocert.internal.as_path(value);
  else
    hypocert.internal.check_matrix(name, value);
    file = hypocert.internal.write_matrices(fullfile(tool.folder, name), struct(name, {value}));
  end
end

function words = option_words(name, option, value)
  if option.is_flag
    words = repmat({option.word}, 1, double(value));
    return
  elseif option.is_path
    texts = {hypocert.internal.as_path(value)};
  else
    texts = value_texts(name, value);
  end
  if ~option.repeats
    texts = {strjoin(texts, ',')};
  end
  words = cellfun(@(text) [option.word '=' text], texts, 'UniformOutput', false);
end

function texts = value_texts(name, value)
  if ischar(value) && isrow(value) && ~isempty(value)
    texts = {value};
  elseif isnumeric(value) && isvector(value) && ~isempty(value) && all(isfinite(value))
    texts = arrayfun(@hypocert.internal.number_text, reshape(value, 1, []), 'UniformOutput', false);
  elseif iscell(value) && ~isempty(value)
    texts = cellfun(@(item) value_texts(name, item), reshape(value, 1, []), 'UniformOutput', false);
    texts = [texts{:}];
  else
    error('hypocert:usage', '''%s'' needs text, a finite number, or a list of those.', name);
  end
end
