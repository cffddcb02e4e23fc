function name = as_path(name)
%AS_PATH Spell a file name so that no program takes it for an option or for standard input.
  if ~ischar(name) || ~isrow(name) || isempty(name)
    error('hypocert:usage', 'A file name must be one row of text.');
  elseif name(1) == '-'
    name = ['.' filesep name];
  elseif strncmp(name, '~/', 2) && ~isempty(getenv('HOME'))
    name = [getenv('HOME') name(2:end)];
  end
end
