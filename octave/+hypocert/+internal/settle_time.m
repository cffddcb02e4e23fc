function request = settle_time(command, request)
%SETTLE_TIME Pass on that a model is discrete, or refuse a question that would misread it.
  if isempty(request.sample_time)
    return
  end
  discrete = request.sample_time ~= 0;
  if isfield(request.options, 'discrete') && request.options.discrete ~= discrete
    error('hypocert:time', 'The option ''discrete'' contradicts the sample time %g.', request.sample_time);
  elseif isfield(command.options, 'discrete')
    request.options.discrete = discrete;
  elseif discrete && ~fits_either_time(command, request.options)
    error('hypocert:time', 'The model is discrete, and this call of %s would read it as continuous.', command.name);
  end
end

function answer = fits_either_time(command, options)
  switch command.name
    case {'minimal', 'verify'}  % The time of a certificate is checked afterwards.
      answer = true;
    case 'distance'
      answer = hypocert.internal.is_pair_distance(options);
    case 'staircase'
      answer = any(cellfun(@(flag) isfield(options, flag) && options.(flag), {'pair', 'pencil', 'zeros'}));
    case 'check'
      answer = isfield(options, 'of') ...
               && any(strcmp(options.of, {'controllability', 'observability', 'pencil', 'zeros', 'minimal'}));
    otherwise
      answer = false;
  end
end
