function write_tool(file, varargin)
%WRITE_TOOL Write an executable shell script.
  write_file(file, '#!/bin/sh', varargin{:});
  assert(system(['chmod +x ' hypocert.internal.quote(file)]), 0);
end
