function result = kronecker(varargin)
%KRONECKER Prove the Kronecker structure of the pencil sE - A.
%   r = hypocert.kronecker(A, 'E', E)
%   r = hypocert.kronecker(A, B, C, D, 'zeros', true)    for the system pencil
%   r = hypocert.kronecker(system)    for a struct, a model, or a file
%
%   E must be named, since both orders of E and A are in use. The answer is in
%   r.regular, r.dae_index, r.right_indices, r.left_indices, r.infinite_blocks
%   and r.finite_count.
%
%   Options include 'modes', 'discrete' and 'certificate'. See hypocert.run for
%   input, options and results.
  result = hypocert.run('kronecker', varargin{:});
end
