function result = distance(varargin)
%DISTANCE Prove brackets on the distance to more degenerate systems.
%   r = hypocert.distance(J, R)
%   r = hypocert.distance(A, 'E', E, 'to', {'undamped-mode', 'larger-index'})
%   r = hypocert.distance(A, B, 'to', 'uncontrollable')
%   r = hypocert.distance(A, C, 'to', 'unobservable')
%   r = hypocert.distance(system)    for a struct, a model, or a file
%
%   Each element of r.distances has the fields to, lower, upper and note.
%
%   Options include 'norm' and 'certificate'. See hypocert.run for input,
%   options and results.
  result = hypocert.run('distance', varargin{:});
end
