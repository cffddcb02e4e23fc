function result = decay(varargin)
%DECAY Prove the short-time decay of the propagator, and enclose its norm.
%   r = hypocert.decay(A)
%   r = hypocert.decay(J, R, 'E', E, 'until', 6, 'steps', 12, 'initial', x0)
%   r = hypocert.decay(system)    for a struct, a continuous model, or a file
%
%   The norm is 1 - c*t^r.exponent + ..., with c in
%   r.short_time_constant_bounds. r.grid(k).norm encloses it at the time
%   r.grid(k).t_exact, of which r.grid(k).t is the nearest double.
%
%   See hypocert.run for input, options and results.
  result = hypocert.run('decay', varargin{:});
end
