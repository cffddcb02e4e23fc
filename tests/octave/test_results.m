function tests = test_results()
%TEST_RESULTS How answers become structs.
  tests = localfunctions();
end

function values_have_plain_types()
  r = hypocert.certify(zeros(2), diag([1 0]));
  assert({r.hc_index, r.dae_blocks, r.asymptotically_stable, r.fragile, r.undamped_basis, r.warnings}, ...
         {Inf, [0 2 0 0 0], false, [], [], cell(1, 0)});
  r = hypocert.kronecker(diag([-1 2]));
  assert({r.right_indices, size(r.eigenvalues), r.eigenvalues(1).kind}, {zeros(1, 0), [1 2], 'unstable'});
  write_file('inf', '-1');
  r = hypocert.certify('inf');
  assert(r.matrices.A.source.file, 'inf');
end

function undecided_is_a_value()
  r = hypocert.certify(in_repository('examples', 'kinetic-chain.json'), 'time_limit', 0);
  assert({r.status, r.exit_status, r.hc_index, r.hc_index_bounds}, {'undecided', 3, [], [0 Inf]});
end

function refusals_carry_the_message()
  expect_error('refused', @() hypocert.certify(1), 'not semi-dissipative');
  expect_error('refused', @() hypocert.certify('100%d\n.json'), '100%d\n.json');
end

function warnings_are_raised_and_kept()
  r = hypocert.certify(in_repository('examples', 'index-drop-delta-1e-400.json'));
  expect_warning('hypocert:warning');
  assert({r.fragile.hc_index, numel(r.warnings)}, {2, 1});
  [r, rounded] = hypocert.lyapunov([0 1; -1 0]);  % This one comes on standard error.
  expect_warning('hypocert:warning');
  assert(isempty(rounded) && ~isempty(strfind(r.warnings{end}, 'no X')));
end

function tiny_bounds_stay_bounds()
  r = hypocert.distance(in_repository('examples', 'index-drop-delta-1e-400.json'), ...
                        'to', {'larger-index', 'singular-pencil'});
  assert({r.distances.lower; r.distances.upper}, {0, Inf; 2^-1074, []});
  assert(~isempty(strfind(r.json, 'e-401')));
end

function enclosures_are_rounded_outward()
  r = hypocert.decay(in_repository('examples', 'damped-oscillator.json'));
  assert(r.short_time_constant_bounds, [1/12, 1/12 + eps(1/12)]);
  r = hypocert.lyapunov(-1, 'rate', '0.1', 'certificate', 'proof.json');
  assert(r.decay_rate, 0.1 - eps(0.1));
  r = hypocert.verify('proof.json', -1);
  assert(r.claim.decay_rate, 0.1 - eps(0.1));
end

function decimals_round_in_each_direction()
  tiny = 2^-1074;
  cases = {'0', 0, 0, 0; '0.5', 0.5, 0.5, 0.5; '120', 120, 120, 120; '1.2E+2', 120, 120, 120
           '0.1', 0.1 - eps(0.1), 0.1, 0.1; '-0.1', -0.1, -0.1, eps(0.1) - 0.1
           '0.99999999999999999999', 1 - eps / 2, 1, 1; '1.00000000000000000001', 1, 1, 1 + eps
           '1e-400', 0, 0, tiny; '-1e-400', -tiny, 0, 0; '4.9e-324', 0, tiny, tiny
           '1e400', realmax, Inf, Inf; '-1e400', -Inf, -Inf, -realmax; '9007199254740993', 2^53, 2^53, 2^53 + 2};
  for row = cases'
    assert(arrayfun(@(direction) hypocert.internal.to_double(row{1}, direction), -1:1), [row{2:4}]);
  end
end

function minimal_returns_its_realisation()
  A = {'-1/3', '0'; '0', '-2'};
  [r, rounded, exact] = hypocert.minimal(A, [1; 0], [1 1], 5);
  assert({r.minimal_order, r.output_rounded, rounded.A, exact.A, rounded.D}, {1, true, -1/3, {'-1/3'}, 5});
  expect_warning('');
  r = hypocert.minimal(exact);
  assert(r.n, 1);
  [~, ~] = hypocert.minimal(A, [1; 0], [1 1]);
  expect_warning('hypocert:rounded');
  [r, rounded] = hypocert.minimal(0.1, 1, 1);
  assert({r.output_rounded, rounded.A}, {false, 0.1});
  [~, rounded, exact] = hypocert.minimal(1, 1, 0);
  assert({size(rounded.B), size(exact.B)}, {[0 1], [0 1]});
  [~, rounded, exact] = hypocert.minimal({'1e400'}, 1, 1);
  assert({rounded, numel(exact.A{1})}, {[], 401});
end

function sparse_exact_matrices_are_read()
  matrices = hypocert.internal.read_matrices('{"A": {"rows": 2, "cols": 3, "entries": [[1, 3, "1/3"], [2, 1, -4]]}}');
  assert(matrices.A, {'0', '0', '1/3'; '-4', '0', '0'});
end
