function [status, output] = run_octave(prefix, varargin)
%RUN_OCTAVE Run lines in a new Octave, with a prefix for its shell command.
  write_file('script.m', varargin{:});
  octave = hypocert.internal.quote(fullfile(OCTAVE_HOME(), 'bin', 'octave-cli'));
  [status, output] = system([prefix octave ' --norc --no-history --quiet script.m 2>&1']);
end
