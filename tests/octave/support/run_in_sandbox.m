function run_in_sandbox(test)
%RUN_IN_SANDBOX Run a test in an empty working folder, and fail if it leaves a temporary file.
  folder = tempname();
  temporary = fullfile(folder, 'temporary');
  mkdir(temporary);
  names = {'HYPOCERT', 'PATH', 'TMPDIR'};
  values = cellfun(@getenv, names, 'UniformOutput', false);
  start = pwd();
  cd(folder);
  cleanup = onCleanup(@() restore(start, folder, names, values));
  setenv('TMPDIR', temporary);
  lastwarn('');
  test();
  assert(numel(readdir(temporary)) == 2, 'A temporary file was left.');
end

function restore(start, folder, names, values)
  cd(start);
  cellfun(@setenv, names, values);
  hypocert.internal.remove_folder(folder);
end
