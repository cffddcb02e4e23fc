function request = take_bundle(request, value)
%TAKE_BUNDLE Put the matrices and the sample time of a struct or a model into a request.
  if isobject(value)
    value = model_fields(value);
    request.is_model = true;
  elseif ~isscalar(value)
    error('hypocert:ambiguous', 'Give one struct, not an array. Text needs two braces: struct(''A'', {{''1/3''}}).');
  end
  for field = fieldnames(value)'
    [name, entry] = deal(field{1}, value.(field{1}));
    if strcmp(name, 'Ts')
      request.sample_time = sample_time(entry);
    elseif strcmpi(name, 'E') && isnumeric(entry) && isequal(size(entry), [0 0])
      continue
    elseif (isscalar(name) && any(upper(name) == 'JRAEQMDKBCGPSN')) || is_selected(request.options, name)
      hypocert.internal.check_matrix(name, entry);
      request.bundle.(name) = entry;
    else
      request.skipped{end + 1} = name;
    end
  end
end

function fields = model_fields(model)
  if isa(model, 'tf') || isa(model, 'zpk') || isa(model, 'frd')
    error('hypocert:model', ['A %s model has no matrices, and converting it rounds. ' ...
                             'Give an ss model, and the proof is about the numbers in that.'], class(model));
  elseif ~isa(model, 'ss')
    error('hypocert:model', 'An object of class %s is not read. Give matrices, or an ss or dss model.', class(model));
  elseif ismethod(model, 'hasdelay') && hasdelay(model)
    error('hypocert:model', 'The model has delays, which its matrices do not describe.');
  end
  for name = {'A', 'B', 'C', 'D', 'E', 'Ts'}
    fields.(name{1}) = get(model, name{1});
  end
  if fields.Ts == -2  % Octave's mark for a static gain, which fits either time.
    fields = rmfield(fields, 'Ts');
  end
end

function time = sample_time(time)
  if ~isnumeric(time) || ~isscalar(time) || ~isreal(time) || ~isfinite(time) || (time < 0 && time ~= -1)
    error('hypocert:usage', 'Ts must be a sample time: 0 for continuous time, else positive or -1.');
  end
end

function answer = is_selected(options, name)
  answer = isfield(options, 'var') && (ischar(options.var) || iscellstr(options.var)) ...
           && any(strcmp(regexprep(cellstr(options.var), '^.=', ''), name));
end
