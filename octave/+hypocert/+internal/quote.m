function word = quote(word)
%QUOTE Make text one word of a shell command.
  if any(word == 0) || (ispc() && any(ismember(word, ['"%' char([10 13])])))
    error('hypocert:usage', 'The shell cannot pass on this text: %s', word);
  elseif ispc()
    word = ['"' regexprep(word, '(\\+)$', '$1$1') '"'];
  else
    word = ['''' strrep(word, '''', '''\''''') ''''];
  end
end
