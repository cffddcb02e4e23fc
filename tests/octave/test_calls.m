function tests = test_calls()
%TEST_CALLS Each function, each way to give input, and the calls that are refused.
  tests = localfunctions();
end

function certify_takes_each_form()
  [J, R] = chain();
  for args = {{J, R}, {J - R}, {'R', R, 'J', J}, {struct('J', J, 'R', R)}, {J, R, 'E', []}, ...
              {in_repository('examples', 'index-drop-delta-0.json')}}
    r = hypocert.certify(args{1}{:});
    assert(r.hc_index, 2);
  end
  r = hypocert.certify('M', 1, 'D', 1, 'K', 1);
  assert(r.hc_index, 1);
  expect_warning('');
end

function named_matrices_and_options_arrive()
  [J, R] = chain();
  r = hypocert.certify(J, R, 'e', diag([0 1 1]), 'Tol', 1e-8, 'time-limit', 60, 'no_radius', 1, 'exact', false);
  assert({r.dae_index, r.tolerance, r.basis}, {1, 1e-8, 'nearby'});
  write_file('r.txt', '1 0 0', '0 1 0', '0 0 1');
  r = hypocert.certify('J', J, 'R', 'r.txt');
  assert({r.hc_index, r.matrices.R.source.file, r.matrices.J.source.file}, {0, 'r.txt', []});
end

function pairs_and_pencils()
  A = [0 1; 0 0];
  r = hypocert.controllability(A, [1; 0]);
  assert({r.controllable, r.stabilizable}, {false, false});
  r = hypocert.observability(A, [1 0]);
  assert({r.controllable, r.detectable}, {true, true});
  r = hypocert.kronecker(eye(2), 'E', A);
  assert(r.infinite_blocks, 2);
  r = hypocert.kronecker(A, [0; 1], [1 0], 1, 'zeros', true);
  assert(r.finite_count, 2);
  r = hypocert.distance(diag([1 2]), [1 0], 'to', 'unobservable');
  assert({r.distances.to, r.distances.upper}, {'unobservable', 0});
end

function stability_and_staircase()
  [J, R] = chain();
  [r, form] = hypocert.lyapunov(J, R, 'rate', 0.125);
  assert(r.decay_rate, 0.125);
  assert(max(eig((J - R)' * form.X + form.X * (J - R) + 0.25 * form.X)) < 1e-12);
  [~, form] = hypocert.lyapunov(-eye(2), 'W', diag([2 4]));
  assert(form.X, diag([1 2]));
  r = hypocert.decay(J, R, 'until', 0.1, 'steps', 1, 'initial', [1; 0; 0]);
  assert({r.exponent, r.grid(end).t_exact}, {5, '3602879701896397/36028797018963968'});
  assert(r.grid(end).state(:, 1), expm(0.1 * (J - R)) * [1; 0; 0], 1e-14);
  [r, form] = hypocert.staircase(J, [0; 1; 0], 'pair', true);
  assert({r.status, r.decisions(1).block}, {'computed', 'B'});
  assert(form.U * form.A, J * form.U, 1e-14);
end

function certificates_verify_or_are_refuted()
  [J, R] = chain();
  hypocert.certify(J, R, 'certificate', 'proof.json', 'embed_input', true);
  r = hypocert.verify('proof.json', J, R);
  assert({r.verified, r.exit_status, r.claim.block_sizes}, {true, 0, [1 1 1]});
  r = hypocert.verify('proof.json');
  assert(r.verified);
  r = hypocert.verify('proof.json', J, R * (1 + eps));
  assert({r.verified, r.status, r.exit_status}, {false, 'refuted', 1});
  r = hypocert.verify('proof.json', J, R, 'E', 2 * eye(3));
  assert(r.verified, false);
  hypocert.observability(J, R, 'certificate', 'pair.json');
  r = hypocert.verify('pair.json', J, R);
  assert({r.verified, r.subject}, {true, 'observability'});
end

function other_subcommands()
  system = hypocert.run('model bgk', 'wave', [1 2], 'degree', 2);
  r = hypocert.run('check', system, 'method', 'kalman');
  assert(r.passed);
  r = hypocert.run('study family', in_repository('examples', 'families', 'index-drop.json'));
  assert({r.generic_hc_index, r.exceptions.interval}, {1, {'0', '0'}});
  [J, R] = chain();
  hypocert.run('study random', J, R, 'samples', 2, 'state', '-all.state');
  r = hypocert.run('study merge', {'-all.state'});
  assert(r.exit_status, 0);
  expect_error('usage', @() hypocert.run('nonsense'));
  expect_error('usage', @() hypocert.run('certify --exact', -1));
end

function ambiguous_calls_are_refused()
  [J, R] = chain();
  expect_error('ambiguous', @() hypocert.certify(eye(3), J, R));
  expect_error('ambiguous', @() hypocert.kronecker(eye(3), J));
  expect_error('ambiguous', @() hypocert.lyapunov(-eye(3), eye(3)));
  expect_error('ambiguous', @() hypocert.certify(J, R, 'R', R));
  expect_error('ambiguous', @() hypocert.certify(J, R, 'tol', 1e-8, 'TOL', 1e-6));
  expect_error('ambiguous', @() hypocert.certify(struct('J', J, 'R', R), 'R', R));
  expect_error('ambiguous', @() hypocert.certify(struct('J', J, 'R', R, 'E', R), 'E', []));
  expect_error('ambiguous', @() hypocert.certify(struct('J', J), R));
  expect_error('ambiguous', @() hypocert.certify(struct('A', {-1, -2})));
end

function bad_options_are_refused()
  for options = {{'exact'}, {'exactt', false}, {'exact', 'no'}, {'tol', []}, {'tol', false}, {'tol', NaN}, ...
                 {'tol', 1e-8, 5}, {'B', 1}, {'certificate', true}, {'json', false}}
    expect_error('usage', @() hypocert.certify(-1, options{1}{:}));
  end
end

function no_input_is_dropped_silently()
  [J, R] = chain();
  expect_error('refused', @() hypocert.certify(J, 'R', R), '--R is given');
  expect_error('unused', @() hypocert.controllability(J, R, 'C', R), 'about C');
  expect_error('unused', @() hypocert.kronecker(J, 'B', R), 'about B');
  r = hypocert.certify(struct('J', J, 'R', R, 'mass', R, 'Q', eye(3), 'K', R));
  assert(r.passed_over, {'K', 'mass'});
  expect_warning('hypocert:passedOver');
  r = hypocert.certify(struct('J', J, 'R', R, 'mass', diag([0 1 1])), 'var', 'E=mass');
  assert(r.dae_index, 1);
  expect_warning('');
end
