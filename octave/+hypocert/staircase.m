function varargout = staircase(varargin)
%STAIRCASE Compute a staircase form, with every rank decision.
%   r = hypocert.staircase(J, R)
%   r = hypocert.staircase(A, 'E', E, 'pencil', true)
%   r = hypocert.staircase(A, B, 'pair', true)
%   r = hypocert.staircase(system)    for a struct, a model, or a file
%   [r, rounded, exact] = hypocert.staircase(...)
%
%   In floating point the answer is computed, not proved. r.decisions lists the
%   rank decisions. EXACT holds the transformation and the form as text, and
%   ROUNDED the nearest doubles.
%
%   Options include 'scalar', 'tol' and 'cross_check'. See hypocert.run for
%   input, options and results.
  [varargout{1:max(nargout, 1)}] = hypocert.run('staircase', varargin{:});
end
