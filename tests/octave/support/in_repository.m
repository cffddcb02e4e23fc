function file = in_repository(varargin)
%IN_REPOSITORY The path of a file of the repository.
  file = fullfile(fileparts(fileparts(fileparts(fileparts(mfilename('fullpath'))))), varargin{:});
end
