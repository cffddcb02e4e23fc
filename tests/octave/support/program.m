function file = program()
%PROGRAM The tool under test.
  [tool, ~] = hypocert.internal.open_tool();
  file = tool.program;
end
