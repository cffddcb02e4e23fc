% Tests of the functions in octave/. They need the control package.
%   HYPOCERT=/path/to/hypocert octave --no-gui --norc --quiet tests/octave/run_tests.m
here = fileparts(mfilename('fullpath'));
addpath(here, fullfile(here, 'support'), fullfile(fileparts(fileparts(here)), 'octave'));
pkg('load', 'control');
if ~isempty(getenv('HYPOCERT'))
  setenv('HYPOCERT', make_absolute_filename(getenv('HYPOCERT')));
end

tests = [test_calls(); test_models(); test_input(); test_results(); test_system()];
failures = 0;
for k = 1:numel(tests)
  try
    evalc('run_in_sandbox(tests{k})');
  catch problem
    failures = failures + 1;
    fprintf('FAILED %s: %s\n', func2str(tests{k}), problem.message);
    for frame = problem.stack(:)'
      fprintf('  %s, line %d\n', frame.name, frame.line);
    end
  end
end
fprintf('%d of %d tests passed.\n', numel(tests) - failures, numel(tests));
exit(double(failures > 0 || isempty(tests)));
