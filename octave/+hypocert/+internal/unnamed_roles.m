function names = unnamed_roles(command, request, values)
%UNNAMED_ROLES The letters of the matrices that were given without names, or an error if they are in doubt.
  switch question(command, request)
    case {'controllability', 'uncontrollable', 'pair'}
      orders = {'A', 'AB'};
    case {'observability', 'unobservable'}
      orders = {'A', 'AC'};
    case {'minimal', 'zeros'}
      orders = {'A', 'ABC', 'ABCD'};
    case {'certify', 'lyapunov', 'decay', 'distance', 'staircase', 'check', 'study family', 'study sweep', ...
          'study random', 'system', 'quotient', 'contraction'}
      orders = {'A', 'JR'};
    otherwise
      orders = {'A'};
  end
  names = [orders{cellfun('length', orders) == numel(values)}];
  if isempty(names)
    error('hypocert:ambiguous', '%d unnamed matrices are ambiguous here. Name them, as in ''A'', A, ''E'', E.', ...
          numel(values));
  elseif ~all(isfield(command.options, num2cell(names)))
    error('hypocert:usage', '%s takes no matrices.', command.name);
  elseif strcmp(names, 'JR') && takes_any_j(command, request) && ~looks_skew(values{1})
    error('hypocert:ambiguous', ['Two unnamed matrices are J and R, but the first does not look skew-Hermitian. ' ...
                                 'Name them, as in ''J'', J, ''R'', R or ''A'', A, ''W'', W.']);
  end
end

function name = question(command, request)
  name = command.name;
  if strcmp(name, 'verify')
    name = certificate_subject(request.files{1});
  end
  for flag = {'observability', 'pair', 'pencil', 'zeros'}
    if isfield(request.options, flag{1}) && request.options.(flag{1})
      name = flag{1};
    end
  end
  if isfield(request.options, 'of') && ischar(request.options.of)
    name = request.options.of;
  elseif hypocert.internal.is_pair_distance(request.options)
    name = strjoin(unique(cellstr(request.options.to)));
  end
end

function subject = certificate_subject(file)
  if ~isfile(file)
    error('hypocert:usage', 'The certificate %s is not a file.', file);
  end
  text = fileread(file);
  text(text > 127) = ' ';
  subject = char(regexp(text, '"subject"\s*:\s*"(\w+)"', 'tokens', 'once'));
end

function answer = takes_any_j(command, request)
% Here the tool would read lyapunov(A, Q) as the system A - Q. Elsewhere it refuses a J that is not skew.
  answer = strcmp(command.name, 'lyapunov') || (isfield(request.options, 'discrete') && request.options.discrete);
end

function answer = looks_skew(J)
  hypocert.internal.check_matrix('J', J);
  if iscell(J)
    answer = false;
  else
    J = double(J);
    answer = size(J, 1) == size(J, 2) && norm(J / 2 + J' / 2, 1) <= norm(J / 1000, 1);
  end
end
