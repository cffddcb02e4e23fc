function use_faulty_tool(line)
%USE_FAULTY_TOOL Let HYPOCERT name a script that has the help of the tool, and otherwise runs this line.
  write_tool('faulty', ['case "$*" in *--help) exec ' hypocert.internal.quote(program()) ' "$@";; esac'], line);
  setenv('HYPOCERT', 'faulty');
end
