function check_matrix(name, value)
%CHECK_MATRIX Refuse what is not a matrix of finite numbers or of text.
  if ~(isnumeric(value) || islogical(value) || iscell(value)) || isobject(value)
    error('hypocert:matrix', '%s must be numeric, logical or a cell array of text, not a %s.', name, class(value));
  elseif ndims(value) > 2
    error('hypocert:matrix', '%s has %d dimensions, not 2.', name, ndims(value));
  end
  if iscell(value)
    [row, col] = find(~cellfun(@is_entry, value), 1);
    fault = 'neither a row of text nor a finite number';
  else
    [row, col] = find(isnan(value) | isinf(value), 1);
    fault = 'NaN or Inf';
  end
  if ~isempty(row)
    error('hypocert:matrix', '%s(%d, %d) is %s.', name, row, col, fault);
  end
end

function answer = is_entry(value)
  answer = (ischar(value) && isrow(value) && ~isempty(value)) ...
           || ((isnumeric(value) || islogical(value)) && isscalar(value) && full(isfinite(value)));
end
