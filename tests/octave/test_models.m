function tests = test_models()
%TEST_MODELS Objects of the control package, and discrete time.
  tests = localfunctions();
end

function models_keep_d_and_e()
  r = hypocert.kronecker(ss(-1, 1, 1, 1), 'zeros', true);
  assert(r.finite_count, 1);
  r = hypocert.kronecker(dss(eye(2), [0; 1], [1 0], 0, [0 1; 0 0]));
  assert(r.dae_index, 2);
  r = hypocert.certify(ss(-1, 1, 1, 0));
  assert({r.time, r.passed_over}, {'continuous', {'B', 'C', 'D'}});
  expect_warning('');
end

function discrete_models_are_discrete()
  r = hypocert.certify(discrete_shift());
  assert({r.time, r.hc_index}, {'discrete', 1});
  r = hypocert.kronecker(ss(-2, 1, 1, 0, -1));
  assert(r.modes.unstable, 1);
  r = hypocert.observability(struct('A', 0.5, 'C', 0, 'Ts', 1));
  assert(r.detectable);
  [~, smaller] = hypocert.minimal(discrete_shift());
  assert(smaller.Ts, 0.1);
  r = hypocert.distance(discrete_shift(), 'to', 'uncontrollable');
  assert(r.distances.lower > 0);
end

function misreadings_of_time_are_refused()
  expect_error('time', @() hypocert.decay(discrete_shift()));
  expect_error('time', @() hypocert.distance(discrete_shift()));
  expect_error('time', @() hypocert.staircase(discrete_shift()));
  expect_error('time', @() hypocert.run('check', discrete_shift()));
  expect_error('time', @() hypocert.certify(discrete_shift(), 'discrete', false));
  expect_error('time', @() hypocert.certify(ss(-1, 1, 1, 0), 'discrete', true));
end

function certificates_are_for_one_time()
  models = {ss(-0.5, 1, 1, 0), ss(-0.5, 1, 1, 0, 1)};
  for call = {{'certify'}, {'certify', 'modulo_kernel', true}, {'lyapunov'}, {'kronecker', 'modes', true}}
    for k = 1:2
      hypocert.run(call{1}{1}, models{k}, call{1}{2:end}, 'certificate', 'proof.json');
      expect_error('time', @() hypocert.verify('proof.json', models{3 - k}));
    end
  end
  r = hypocert.verify('proof.json', models{2});
  assert(r.verified);
end

function models_without_matrices_are_refused()
  expect_error('model', @() hypocert.minimal(tf(1, [1 1])), 'rounds');
  expect_error('model', @() hypocert.minimal(zpk([], -1, 1)), 'rounds');
  expect_error('model', @() hypocert.minimal(frd([1 2], [1 2])), 'rounds');
end

function delays_are_refused()
% Octave's models have no delays, so a subclass stands in for those of MATLAB.
  mkdir('@delayed');
  write_file('@delayed/delayed.m', 'function m = delayed()', ...
             'm = class(struct(), ''delayed'', ss(-1, 1, 1, 0));', 'end');
  write_file('@delayed/hasdelay.m', 'function answer = hasdelay(m)', 'answer = true;', 'end');
  rehash();
  expect_error('model', @() hypocert.minimal(delayed()), 'delays');
end
