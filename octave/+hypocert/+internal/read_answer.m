function result = read_answer(tool, command, status, answer, messages)
%READ_ANSWER Turn the output of the tool into a struct, and raise its warnings.
  answer_is_json = strncmp(answer, '{', 1);
  if answer_is_json && ~isfield(command.options, 'json')
    result = hypocert.internal.read_matrices(answer);
  elseif answer_is_json
    [tree, mark] = hypocert.internal.parse_json(answer);
    result = convert_object(tree, '', struct('tool', tool, 'mark', mark));
  elseif status == 3 && ~isempty(messages)
    result = struct('status', 'undecided', 'reason', strjoin(messages, newline));
  elseif status == 0 && ~isfield(command.options, 'json')
    result = struct();
  else
    error('hypocert:failed', 'The tool gave no answer, and status %d. %s', status, strjoin(messages, newline));
  end
  if isfield(result, 'warnings')
    messages = [result.warnings, messages];
  end
  if isfield(command.options, 'json')
    result.warnings = reshape(messages, 1, []);
    result.exit_status = status;
    result.json = answer;
  end
  for k = 1:numel(messages)
    warning('hypocert:warning', '%s', messages{k});
  end
end

function result = convert_object(object, parent, context)
  result = struct();
  for field = fieldnames(object)'
    [key, value] = deal(field{1}, object.(field{1}));
    if any(strcmp(key, {'undamped_basis', 'hidden_basis', 'common_null_vector'}))
      [result.(key), result.([key '_exact'])] = convert_basis(value, context);
    else
      result.(key) = convert(value, key, rounding(key, parent), context);
    end
  end
end

function [rounded, exact] = convert_basis(value, context)
  [rounded, exact] = deal([]);
  if ischar(value)  % It is null.
    return
  end
  exact = hypocert.internal.text_matrix(value, context.mark);
  if all(cellfun('length', exact(:)) < 16) && all(ismember([exact{:}], '-0123456789'))
    rounded = reshape(sscanf(sprintf('%s ', exact{:}), '%f'), size(exact));
  else
    file = hypocert.internal.write_matrices(fullfile(context.tool.folder, 'basis'), struct('A', {exact}));
    matrices = hypocert.internal.round_matrices(context.tool, file);
    if ~isempty(matrices)
      rounded = full(matrices.A);
    end
  end
end

function direction = rounding(key, parent)
% Down is -1 and up is 1. Two directions are for the ends of an interval.
  switch regexprep(key, '^.*_(lower|upper|bounds)$', '$1')
    case {'lower', 'robust_radius', 'decay_rate'}
      direction = -1;
    case {'upper', 'backward_error', 'backward_error_of_P', 'constant', 'contraction_factor', 'residual', ...
          'state_error', 'distance'}
      direction = 1;
    case {'bounds', 'real', 'imag', 'norm', 'deficit', 'interval'}
      direction = [-1 1];
    otherwise
      direction = 0;
  end
  if strcmp(parent, 'right_tolerances')  % Every tolerance in this range is right, so it may only shrink.
    direction = -direction;
  end
end

function value = convert(value, key, direction, context)
  if ischar(value)
    value = convert_text(value, key, direction, context.mark);
  elseif isstruct(value) && isscalar(value)
    value = convert_object(value, key, context);
  elseif isstruct(value)
    value = convert_list(num2cell(value), key, direction, context);
  elseif iscell(value)
    value = convert_list(value, key, direction, context);
  elseif isempty(value) && holds_names(key)
    value = cell(1, 0);
  elseif isempty(value) || iscolumn(value)
    value = reshape(value, 1, []);
  end
end

function value = convert_text(value, key, direction, mark)
  if strcmp(value, [mark 'null'])
    value = [];
  elseif strncmp(value, mark, 1)
    value = hypocert.internal.to_double(value(2:end), sum(direction));
  elseif any(strcmp(value, {'inf', '-inf'})) && ~holds_names(key)
    value = str2double(value);
  elseif isscalar(direction) && direction ~= 0 && ~strcmp(key, 'interval') ...
         && ~isempty(regexp(value, '^-?\d+(\.\d+)?(e[-+]?\d+)?$', 'once'))
    value = hypocert.internal.to_double(value, direction);  % The claim of a certificate has its bounds as text.
  end
end

function answer = holds_names(key)
  answer = any(strcmp(key, {'warnings', 'passed_over', 'files', 'files_passed_over', 'missing', 'file', ...
                            'variable', 'name', 'subject', 'parameter'}));
end

function value = convert_list(items, key, direction, context)
  items = reshape(items, 1, []);
  is_table = all(cellfun('isclass', items, 'cell'));
  is_interval = numel(direction) == 2 && numel(items) == 2 && ~is_table;
  for k = 1:numel(items)
    if is_interval
      items{k} = convert(items{k}, key, direction(k), context);
    else
      items{k} = convert(items{k}, key, direction, context);
    end
  end
  lengths = cellfun('prodofsize', items);
  are_numbers = all(cellfun('isclass', items, 'double'));
  if are_numbers && is_table && all(lengths == lengths(1))
    value = vertcat(items{:});
  elseif all(lengths == 1) && (are_numbers || are_alike_structs(items))
    value = [items{:}];
  else
    value = items;
  end
end

function answer = are_alike_structs(items)
  answer = all(cellfun('isclass', items, 'struct'));
  if answer
    keys = cellfun(@(item) sprintf('%s ', char(fieldnames(item))), items, 'UniformOutput', false);
    answer = all(strcmp(keys, keys{1}));
  end
end
