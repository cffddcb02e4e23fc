function varargout = minimal(varargin)
%MINIMAL Prove the order of a controllable and observable realisation.
%   r = hypocert.minimal(A, B, C)
%   r = hypocert.minimal(A, B, C, D, 'E', E)
%   r = hypocert.minimal(system)    for a struct, a model, or a file
%   [r, rounded, exact] = hypocert.minimal(...)
%
%   The answer is r.minimal_order. EXACT is a struct with such a realisation as
%   cell arrays of text. ROUNDED has the nearest doubles, of which nothing is
%   proved if r.output_rounded is true.
%
%   See hypocert.run for input, options and results.
  [varargout{1:max(nargout, 1)}] = hypocert.run('minimal', varargin{:});
end
