function varargout = lyapunov(varargin)
%LYAPUNOV Prove a decay rate mu by an X > 0 with A'*X + X*A <= -2*mu*X.
%   r = hypocert.lyapunov(A)
%   r = hypocert.lyapunov(J, R, 'E', E, 'rate', 0.25)
%   r = hypocert.lyapunov(system)    for a struct, a model, or a file
%   [r, rounded, exact] = hypocert.lyapunov(...)
%
%   The answer is |x(t)| <= r.constant * exp(-r.decay_rate * t) * |x(0)|, or
%   r.contraction_factor in discrete time. EXACT.X is X as text, and ROUNDED.X
%   has the nearest doubles.
%
%   hypocert.lyapunov(A, 'W', W) solves E'*X*A + A'*X*E = -E'*W*E instead.
%
%   Options include 'method', 'discrete', 'exact', 'tol' and 'certificate'. See
%   hypocert.run for input, options and results.
  [varargout{1:max(nargout, 1)}] = hypocert.run('lyapunov', varargin{:});
end
