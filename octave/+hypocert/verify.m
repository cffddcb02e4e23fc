function result = verify(varargin)
%VERIFY Check a certificate against its input.
%   r = hypocert.verify('proof.json', J, R)
%   r = hypocert.verify('proof.json', A, B, 'E', E)
%   r = hypocert.verify('proof.json', system)
%   r = hypocert.verify('proof.json')    if it was written with 'embed_input'
%
%   Give the matrices as to the function that wrote the certificate. If
%   r.verified is true, r.claim holds of them. A refuted certificate is no
%   error: r.verified is false, and r.refutation names the step that fails.
%
%   See hypocert.run for input, options and results.
  result = hypocert.run('verify', varargin{:});
end
