function [status, answer, messages] = execute(tool, words)
%EXECUTE Run the tool. Return its exit status of 0, 1 or 3, its output, and the lines of its standard error.
  out = fullfile(tool.folder, 'stdout');
  err = fullfile(tool.folder, 'stderr');
  words = cellfun(@hypocert.internal.quote, [{tool.program}, words], 'UniformOutput', false);
  status = system([strjoin(words, ' ') ' >' hypocert.internal.quote(out) ' 2>' hypocert.internal.quote(err)]);
  answer = hypocert.internal.read_text(out);
  message = strtrim(strrep(hypocert.internal.read_text(err), [tool.folder filesep], ''));
  if status == 2 && ~isempty(message)
    error('hypocert:refused', '%s', message);
  elseif ~ismember(status, [0 1 3])
    error('hypocert:failed', '%s was stopped or failed, with status %d. %s', tool.program, status, message);
  end
  messages = strsplit(message, newline);
  messages = messages(~cellfun('isempty', messages));
end
