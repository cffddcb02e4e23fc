function [tool, cleanup] = open_tool()
%OPEN_TOOL Find the program, and make a temporary folder that lasts as long as CLEANUP.
  tool.program = find_program();
  folder = hypocert.internal.as_path(tempname(tempdir()));
  cleanup = onCleanup(@() hypocert.internal.remove_folder(folder));
  [made, message] = mkdir(folder);
  if ~made
    error('hypocert:failed', 'Cannot make the temporary folder %s: %s', folder, message);
  end
  tool.folder = folder;
end

function program = find_program()
  program = getenv('HYPOCERT');
  if isempty(program)
    program = search();
  elseif ~isfile(program)
    error('hypocert:notFound', 'The environment variable HYPOCERT is %s, which is not a file.', program);
  end
  program = hypocert.internal.as_path(program);
  if isempty(fileparts(program))
    program = ['.' filesep program];
  end
end

function program = search()
  name = 'hypocert';
  if ispc()
    name = 'hypocert.exe';
  end
  repository = fileparts(fileparts(fileparts(fileparts(mfilename('fullpath')))));
  folders = [strsplit(getenv('PATH'), pathsep), {fullfile(repository, 'build')}];
  for k = find(~cellfun('isempty', folders))
    program = fullfile(folders{k}, name);
    if isfile(program)
      return
    end
  end
  error('hypocert:notFound', 'hypocert is neither on the PATH nor in %s. Set HYPOCERT to its path.', folders{end});
end
