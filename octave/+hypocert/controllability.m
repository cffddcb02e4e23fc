function result = controllability(varargin)
%CONTROLLABILITY Prove which states of E x' = A x + B u the input reaches.
%   r = hypocert.controllability(A, B)
%   r = hypocert.controllability(A, B, 'E', E, 'modes', true)
%   r = hypocert.controllability(system)    for a struct, a model, or a file
%
%   The answer is in r.controllable, r.controllable_dimension and
%   r.stabilizable.
%
%   Options include 'exact', 'tol', 'modes', 'discrete', 'hidden_basis' and
%   'certificate'. See hypocert.run for input, options and results.
  result = hypocert.run('controllability', varargin{:});
end
