function request = parse_arguments(command, args)
%PARSE_ARGUMENTS Sort the arguments of a call.
%   files        the file names that precede the options
%   bundle       the matrices of a struct or model, of which the tool takes those that the question needs
%   skipped      the fields of the struct that are no matrices
%   is_model     whether the bundle is a model
%   sample_time  that of the bundle, or [] if it has none
%   matrices     the matrices that were given one by one, each of which must be used
%   options      the other name-value pairs
  request = struct('files', {{}}, 'bundle', struct(), 'skipped', {{}}, 'is_model', false, 'sample_time', [], ...
                   'matrices', struct(), 'options', struct());
  args = cellfun(@without_strings, args, 'UniformOutput', false);
  [request.files, args] = take_files(command, args);
  count = find([cellfun('isclass', args, 'char'), true], 1) - 1;
  request = take_pairs(command, request, args(count + 1:end));
  request = take_unnamed(command, request, args(1:count));
  if isfield(request.matrices, 'E') && is_absent(request.matrices.E) ...
     && isempty(fieldnames(request.bundle)) && numel(request.files) == strcmp(command.name, 'verify')
    request.matrices = rmfield(request.matrices, 'E');  % As for dss. Beside other input it could mean to remove an E.
  end
  for name = fieldnames(request.matrices)'
    if isfield(request.bundle, name{1}) || isfield(request.bundle, lower(name{1}))
      error('hypocert:ambiguous', '%s is given twice: by name, and in the struct or model.', name{1});
    end
  end
end

function value = without_strings(value)
  if isstring(value) && isscalar(value)
    value = char(value);
  elseif isstring(value)
    value = cellstr(value);
  end
end

function answer = is_absent(value)
  answer = isnumeric(value) && isequal(size(value), [0 0]);
end

function [files, args] = take_files(command, args)
  files = {};
  if strcmp(command.name, 'verify')
    if isempty(args) || ~ischar(args{1})
      error('hypocert:usage', 'The first argument of verify is the file name of the certificate.');
    end
    [files, args] = deal(args(1), args(2:end));
  elseif strcmp(command.name, 'study merge') && ~isempty(args) && iscell(args{1})
    [files, args] = deal(reshape(args{1}, 1, []), args(2:end));
  end
  if mod(numel(args), 2) == 1 && ischar(args{1})
    [files, args] = deal([files, args(1)], args(2:end));
  end
  files = cellfun(@hypocert.internal.as_path, files, 'UniformOutput', false);
end

function request = take_pairs(command, request, args)
  for k = 1:2:numel(args)
    name = option_name(command, args{k});
    if k == numel(args)
      error('hypocert:usage', '''%s'' needs a value. A flag takes true or false.', args{k});
    elseif isfield(request.options, name) || isfield(request.matrices, name)
      error('hypocert:ambiguous', '''%s'' is given twice.', args{k});
    elseif isscalar(name) || strcmp(name, 'initial')
      request.matrices.(name) = args{k + 1};
    elseif command.options.(name).is_flag
      request.options.(name) = as_flag(args{k}, args{k + 1});
    else
      request.options.(name) = args{k + 1};
    end
  end
end

function name = option_name(command, given)
  if ~ischar(given) || ~isrow(given)
    error('hypocert:usage', 'Expected a name, not a %s. Give the input first, then name-value pairs.', class(given));
  end
  name = lower(strrep(given, '-', '_'));
  if isscalar(name)
    name = upper(name);
  end
  known = setdiff(fieldnames(command.options), {'json', 'latex'});
  if ~any(strcmp(name, known))
    error('hypocert:usage', '%s takes no ''%s''. It takes: %s.', command.name, given, strjoin(known(:)', ', '));
  end
end

function flag = as_flag(name, value)
  if ~(islogical(value) || isnumeric(value)) || ~isscalar(value) || (value ~= 0 && value ~= 1)
    error('hypocert:usage', '''%s'' must be true or false.', name);
  end
  flag = value == 1;
end

function request = take_unnamed(command, request, values)
  if isempty(values)
    return
  end
  is_bundle = cellfun(@(value) isstruct(value) || isobject(value), values);
  if any(is_bundle) && ~isscalar(values)
    error('hypocert:ambiguous', 'A struct or model must be the only unnamed input. Name any further matrix.');
  elseif is_bundle(1)
    request = hypocert.internal.take_bundle(request, values{1});
    return
  end
  names = hypocert.internal.unnamed_roles(command, request, values);
  for k = 1:numel(values)
    if isfield(request.matrices, names(k))
      error('hypocert:ambiguous', '%s is given twice: by name, and as unnamed matrix %d.', names(k), k);
    end
    request.matrices.(names(k)) = values{k};
  end
end
