function tests = test_input()
%TEST_INPUT Every entry reaches the tool exactly.
  tests = localfunctions();
end

function doubles_arrive_bit_for_bit()
  values = [2^-1074, realmin - 2^-1074, 0.1, 1 + eps, realmax];
  exact = {'2^-1074', '2^-1022-2^-1074', '3602879701896397/2^55', '1+2^-52', '2^1024-2^971'};
  negated = strcat('-(', exact, ')');
  imaginary = strcat('(', exact, ')*(1-i)');
  expect_same({values, sparse(-values'), values * (1 - 1i), sparse(values * (1 - 1i)), num2cell(values * (1 - 1i))}, ...
              {exact, negated', imaginary, imaginary, imaginary});
end

function other_types_arrive_exactly()
  expect_same({[intmin('int64'), intmax('int64')], intmax('uint64'), int8([-128; 127]), single([0.1, 1e-45 * 1i]), ...
               [2^31, -2^53]}, ...
              {{'-2^63', '2^63-1'}, {'2^64-1'}, {'-128'; '127'}, {'13421773/2^27', '2^-149*i'}, {'2^31', '-2^53'}});
end

function special_storage_arrives_exactly()
  identity = eye(2);
  expect_same({sparse(logical([0 1 1; 0 0 1])), [true false], 1:3, identity(:, [2 1]), spalloc(1, 2, 5)}, ...
              {{'0', '1', '1'; '0', '0', '1'}, {'1', '0'}, {'1', '2', '3'}, {'0', '1'; '1', '0'}, {'0', '0'}});
end

function text_is_exact()
  r = hypocert.controllability({'0.1', '0.4'; '0.2', '0.3'}, [1; 1], 'exact', true);
  assert(r.controllable, false);
  r = hypocert.controllability([0.1 0.4; 0.2 0.3], [1; 1], 'exact', true);
  assert(r.controllable, true);
  r = hypocert.certify(zeros(2), {'1/3', 'sqrt(2)'; 'sqrt(2)', 6}, 'undamped_basis', true);
  assert([1/3, sqrt(2)] * r.undamped_basis, 0, 1e-14);
  assert(size(r.undamped_basis_exact), [2 1]);
  expect_error('refused', @() hypocert.certify({'1", "\'}));
end

function singles_set_the_default_tolerance()
  [J, R] = chain();
  r = hypocert.certify(single(J / 3), single(R / 7));
  assert({r.precision, r.tolerance}, {'single', 2e-6});
end

function bad_matrices_are_refused()
  expect_error('matrix', @() hypocert.certify([0 NaN; 0 0]), 'A(1, 2) is NaN or Inf');
  expect_error('matrix', @() hypocert.certify(-1, 'E', sparse(complex(0, Inf))), 'E(1, 1)');
  expect_error('matrix', @() hypocert.certify({'1', NaN}), 'A(1, 2)');
  expect_error('matrix', @() hypocert.certify(zeros(2, 2, 2)));
  expect_error('matrix', @() hypocert.certify(struct('A', -1, 'E', '2')));
  expect_error('matrix', @() hypocert.certify(-1, 'E', @sin));
end

function large_sparse_matrices_stay_sparse()
  r = hypocert.certify(-speye(20000), 'exact', true);
  assert({r.n, r.hc_index}, {20000, 0});
end
