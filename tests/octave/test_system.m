function tests = test_system()
%TEST_SYSTEM Paths, finding the tool, failures, and syntax that MATLAB lacks.
  tests = localfunctions();
end

function awkward_paths_stay_text()
  awkward = '-a b ''c'' "d" $HOME `touch x` $(touch y); [e]* %s \n';
  folder = ['./' awkward];
  mkdir(folder);
  symlink(program(), [folder '/tool']);
  setenv('HYPOCERT', [awkward '/tool']);
  setenv('TMPDIR', awkward);
  write_file([folder '.txt'], '-1');
  proof = [awkward char([195 164]) '.json'];
  r = hypocert.certify([awkward '.txt'], 'certificate', proof);
  assert(r.matrices.A.source.file, [folder '.txt']);
  r = hypocert.verify(proof, -1);
  assert(r.verified);
  [~, rounded] = hypocert.minimal(2, 1, 1);
  assert(rounded.A, 2);
  assert(numel(readdir(folder)) == 3 && ~isfile('x') && ~isfile('y'));
end

function a_copy_finds_the_tool_beside_it()
  root = 'my ''copy'' of "it" $x';
  mkdir([root '/build']);
  symlink(program(), [root '/build/hypocert']);
  assert(system(['cp -R ' hypocert.internal.quote(in_repository('octave')) ' ' hypocert.internal.quote(root)]), 0);
  setenv('HYPOCERT', '');
  [status, output] = run_octave(['ROOT=' hypocert.internal.quote(fullfile(pwd(), root)) ' '], ...
                                'addpath(fullfile(getenv(''ROOT''), ''octave''));', 'setenv(''PATH'', pwd);', ...
                                'r = hypocert.certify(-1);', 'assert(r.hc_index, 0);', ...
                                'unlink(fullfile(getenv(''ROOT''), ''build'', ''hypocert''));', ...
                                'try, hypocert.certify(-1); catch problem, disp(problem.identifier); end');
  assert(status == 0 && ~isempty(strfind(output, 'hypocert:notFound')), 'Output: %s', output);
end

function the_variable_comes_before_the_path()
  mkdir('bin');
  symlink(program(), 'bin/hypocert');
  setenv('PATH', fullfile(pwd(), 'bin'));
  setenv('HYPOCERT', 'missing');
  expect_error('notFound', @() hypocert.certify(-1));
  setenv('HYPOCERT', '');
  assert(program(), fullfile(pwd(), 'bin', 'hypocert'));
end

function a_failing_tool_gives_no_answer()
  real = program();
  for line = {'exit 0', 'echo broken >&2; exit 1', 'exit 3', 'echo "{}"; kill -KILL $$'}
    setenv('HYPOCERT', real);
    use_faulty_tool(line{1});
    expect_error('failed', @() hypocert.certify(-1));
  end
  write_tool('faulty', 'echo another program');
  expect_error('failed', @() hypocert.certify(-1));
end

function an_interrupt_leaves_no_files()
% As Ctrl-C does, the tool signals its process group: that of an Octave in a session of its own.
  use_faulty_tool('ls "$TMPDIR"/* > seen; kill -INT 0');
  [~, output] = run_octave(['CODE=' hypocert.internal.quote(in_repository('octave')) ' setsid --wait '], ...
                           'addpath(getenv(''CODE''));', 'hypocert.certify(-1);', 'disp(''went on'');');
  assert(~isempty(strfind(fileread('seen'), 'A.mat')) && isempty(strfind(output, 'went on')));
end

function sources_have_help_and_portable_syntax()
  octave_only = ['[#!"]|\+\+|[-+*/]=|\<(end(if|for|while|function|switch|_try_catch)|unwind_protect|until|' ...
                 'printf|puts|fputs|columns|ifelse|print_usage|isargout|unlink|readdir)\>'];
  for folder = {in_repository('octave', '+hypocert'), in_repository('octave', '+hypocert', '+internal')}
    names = readdir(folder{1});
    for name = names(endsWith(names, '.m'))'
      text = fileread(fullfile(folder{1}, name{1}));
      assert(~isempty(strfind(text, [newline '%' upper(name{1}(1:end - 2)) ' '])), '%s has no help.', name{1});
      code = regexprep(text, '(?<![\w)}\]''])''([^''\n]|'''')*''|%[^\n]*', '');
      assert(isempty(regexp(code, octave_only, 'once')), '%s has syntax that MATLAB lacks.', name{1});
    end
  end
end
