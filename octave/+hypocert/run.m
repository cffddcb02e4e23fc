function [result, rounded, exact] = run(subcommand, varargin)
%RUN Call any subcommand of the hypocert tool.
%   r = hypocert.run('check', J, R, 'method', 'kalman')
%   r = hypocert.run('study family', 'family.json')
%   r = hypocert.run('study merge', {'part-1.state', 'part-2.state'})
%   system = hypocert.run('model bgk', 'wave', [1 2], 'degree', 3)
%   [r, rounded, exact] = hypocert.run(...) also returns what --output writes.
%
%   Input comes first: matrices, or one struct of them, ss or dss model, or
%   file name. A matrix is numeric or logical and arrives bit for bit, or is a
%   cell array of text such as {'1/3', 'sqrt(2)'}.
%
%   Name-value pairs follow. They give further matrices, as in 'E', E, and the
%   options of the tool: 'time_limit', 60 is --time-limit 60, and
%   'exact', true is --exact.
%
%   The fields of r are the JSON keys of the tool, with bounds rounded outward,
%   and exit_status, warnings and json. Undecided and refuted answers are
%   returned; see r.status. Input that the tool refuses raises hypocert:refused.
%
%   The tool is the file in the environment variable HYPOCERT, else hypocert on
%   the PATH, else build/hypocert in the repository. See docs/octave.md.
  if nargin == 0
    subcommand = [];
  end
  [tool, cleanup] = hypocert.internal.open_tool(); %#ok<ASGLU> Removes the temporary folder on any return.
  command = hypocert.internal.describe_command(tool, subcommand);
  request = hypocert.internal.parse_arguments(command, varargin);
  request = hypocert.internal.settle_time(command, request);
  words = hypocert.internal.command_line(tool, command, request);
  output = fullfile(tool.folder, 'output.json');
  if nargout > 1
    check_output(command, request);
    words{end + 1} = ['--output=' output];
  end
  [status, answer, messages] = hypocert.internal.execute(tool, words);
  result = hypocert.internal.read_answer(tool, command, status, answer, messages);
  if isfield(command.options, 'json')
    hypocert.internal.check_certificate_time(request, result);
    result = hypocert.internal.account_for_input(tool, request, result);
  end
  if nargout > 1
    [result, rounded, exact] = read_output(tool, output, request, result, nargout > 2);
  end
end

function check_output(command, request)
  if ~isfield(command.options, 'output') || ~isfield(command.options, 'json')
    error('hypocert:usage', '%s has only one output.', command.name);
  elseif isfield(request.options, 'output')
    error('hypocert:usage', 'Ask for the matrices either as outputs or with ''output'', not both.');
  end
end

function [result, rounded, exact] = read_output(tool, file, request, result, wants_exact)
  [rounded, exact, result.output_rounded] = deal([]);
  if ~isfile(file)
    return
  end
  [rounded, result.output_rounded] = hypocert.internal.round_matrices(tool, file);
  if wants_exact
    exact = hypocert.internal.read_matrices(hypocert.internal.read_text(file));
  elseif result.output_rounded
    warning('hypocert:rounded', ...
            'The matrices were rounded to double, so nothing is proved of them. The third output is exact.');
  end
  if ~isempty(request.sample_time) && isfield(result, 'minimal_order')
    rounded.Ts = request.sample_time;
    exact.Ts = request.sample_time;
  end
end
