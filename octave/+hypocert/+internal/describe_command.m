function command = describe_command(tool, name)
%DESCRIBE_COMMAND The options of a subcommand, from the help of the tool itself.
%   command.options.time_limit, for example, has the fields word, is_flag, is_path and repeats.
  if isstring(name)
    name = char(name);
  end
  if ~ischar(name) || ~isrow(name) || isempty(regexp(name, '^[a-z][a-z0-9-]*( [a-z][a-z0-9-]*)?$', 'once'))
    error('hypocert:usage', 'The first argument must be a subcommand, such as ''check'' or ''study family''.');
  end
  command.name = name;
  command.words = strsplit(name, ' ');
  [~, text, messages] = hypocert.internal.execute(tool, [command.words, {'--help'}]);
  if isempty(strfind(text, 'Usage: hypocert '))
    error('hypocert:failed', '%s does not answer as hypocert does. %s', tool.program, strjoin(messages, newline));
  elseif isempty(strfind(text, ['Usage: hypocert ' name ' [']))
    error('hypocert:usage', 'hypocert has no subcommand ''%s''.', name);
  end
  command.options = struct();
  for line = regexp(text, '^  (-\w,)?--\S+( \S+)?( \.\.\.)?', 'match', 'lineanchors')
    parts = regexp(regexprep(line{1}, '^  (-\w,)?', ''), ' ', 'split');
    command.options.(strrep(parts{1}(3:end), '-', '_')) = struct( ...
      'word', parts{1}, 'is_flag', isscalar(parts), 'repeats', strcmp(parts{end}, '...'), ...
      'is_path', any(strcmp(parts, 'FILE') | strcmp(parts, 'FOLDER')));
  end
  command.options = rmfield(command.options, 'help');
end
