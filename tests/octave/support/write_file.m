function write_file(file, varargin)
%WRITE_FILE Write lines of text.
  id = fopen(file, 'w');
  fprintf(id, '%s\n', varargin{:});
  fclose(id);
end
