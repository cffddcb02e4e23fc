function text = read_text(file)
%READ_TEXT The content of a UTF-8 file.
  id = fopen(file, 'r');
  if id < 0
    error('hypocert:failed', 'Cannot read %s.', file);
  end
  closer = onCleanup(@() fclose(id));
  bytes = fread(id, [1 Inf], '*uint8');
  if all(bytes < 128)
    text = char(reshape(bytes, 1, []));
  else
    text = native2unicode(bytes, 'UTF-8');
  end
end
