function requireCount(given, least, most)
%REQUIRECOUNT Stop unless the cell array GIVEN holds from LEAST to MOST arguments.

if numel(given) < least || numel(given) > most
    error('quadrix:invalidInput', 'This form takes %d to %d arguments, but got %d.', least, most, numel(given));
end
end
