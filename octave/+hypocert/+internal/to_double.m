function x = to_double(text, direction)
%TO_DOUBLE Round a decimal number down (-1), to the nearest double (0) or up (1).
  x = sscanf(text, '%f');
  if direction == 0
    return
  end
  side = 1 - 2 * (text(1) == '-');
  excess = compare_magnitudes(abs(x), text);
  if excess * side * direction < 0
    x = side * typecast(typecast(abs(x), 'int64') - int64(excess), 'double');
  end
end

function order = compare_magnitudes(x, text)
% The sign of x - |text|, exactly.
  if isinf(x)
    order = 1;
    return
  end
  [digits_x, exponent_x] = significant_digits(sprintf('%.767g', x));
  [digits, exponent] = significant_digits(text);
  if exponent_x ~= exponent
    order = sign(exponent_x - exponent);
    return
  end
  digits_x(end + 1:numel(digits)) = '0';
  digits(end + 1:numel(digits_x)) = '0';
  differences = [nonzeros(digits_x - digits); 0];
  order = sign(differences(1));
end

function [digits, exponent] = significant_digits(text)
% The magnitude is 0.DIGITS * 10^EXPONENT. Zero has the exponent -Inf.
  last = find([text == 'e' | text == 'E', true], 1) - 1;
  mantissa = text(1 + (text(1) == '-'):last);
  digits = mantissa(mantissa ~= '.');
  first = find(digits ~= '0', 1);
  if isempty(first)
    [digits, exponent] = deal('0', -Inf);
  else
    exponent = find([mantissa '.'] == '.', 1) - first + sum(sscanf(text(last + 2:end), '%f'));
    digits = digits(first:end);
  end
end
