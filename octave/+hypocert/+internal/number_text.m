function text = number_text(x)
%NUMBER_TEXT All digits of a number. No double has more than 767.
  x = full(x);
  if ~isreal(x)
    text = ['(' hypocert.internal.number_text(real(x)) ')+(' hypocert.internal.number_text(imag(x)) ')*i'];
  elseif isa(x, 'uint64')
    text = sprintf('%u', x);
  elseif isinteger(x)
    text = sprintf('%d', x);
  else
    text = sprintf('%.767g', double(x));
  end
end
