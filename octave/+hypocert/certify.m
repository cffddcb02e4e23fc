function result = certify(varargin)
%CERTIFY Prove the HC-index and block sizes of E x' = (J - R) x.
%   r = hypocert.certify(J, R)
%   r = hypocert.certify(A)
%   r = hypocert.certify(J, R, 'E', E, 'tol', 1e-8, 'certificate', 'proof.json')
%   r = hypocert.certify('M', M, 'D', D, 'K', K)
%   r = hypocert.certify(system)    for a struct, an ss or dss model, or a file
%
%   r.status is 'proved' or 'undecided'. r.basis is 'exact' for the numbers as
%   given, or 'nearby' for a system within r.backward_error. The answer is in
%   r.hc_index, r.block_sizes, r.dae_index and r.asymptotically_stable.
%
%   Options include 'exact', 'tol', 'discrete', 'modulo_kernel' and
%   'undamped_basis'. See hypocert.run for input, options and results.
  result = hypocert.run('certify', varargin{:});
end
