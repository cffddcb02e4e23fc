function expect_error(identifier, call, words)
%EXPECT_ERROR Fail unless the call raises hypocert:IDENTIFIER, with these words if any are given.
  try
    call();
  catch problem
    assert(strcmp(problem.identifier, ['hypocert:' identifier]), '%s raised %s: %s', func2str(call), ...
           problem.identifier, problem.message);
    assert(nargin < 3 || ~isempty(strfind(problem.message, words)), 'Unexpected message: %s', problem.message);
    return
  end
  error('%s raised no error.', func2str(call));
end
