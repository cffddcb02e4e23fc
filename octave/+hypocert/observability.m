function result = observability(varargin)
%OBSERVABILITY Prove which states of E x' = A x the output y = C x sees.
%   r = hypocert.observability(A, C)
%   r = hypocert.observability(A, C, 'E', E, 'modes', true)
%   r = hypocert.observability(system)    for a struct, a model, or a file
%
%   The fields and options are those of hypocert.controllability, so
%   r.controllable says whether the pair is observable, and
%   r.controllable_dimension is the observable dimension. r.detectable takes
%   the place of r.stabilizable.
  result = hypocert.run('controllability', varargin{:}, 'observability', true);
end
