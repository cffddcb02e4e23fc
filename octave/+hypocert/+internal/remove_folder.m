function remove_folder(folder)
%REMOVE_FOLDER Remove a folder with its files, without a prompt.
  if exist('OCTAVE_VERSION', 'builtin')
    confirm_recursive_rmdir(false, 'local');
  end
  if isfolder(folder)
    rmdir(folder, 's');
  end
end
