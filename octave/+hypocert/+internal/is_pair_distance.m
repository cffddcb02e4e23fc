function answer = is_pair_distance(options)
%IS_PAIR_DISTANCE Whether the option 'to' asks for the distance of a pair, and for no other.
  answer = isfield(options, 'to') && (ischar(options.to) || iscellstr(options.to)) && ~isempty(options.to) ...
           && all(ismember(cellstr(options.to), {'uncontrollable', 'unobservable'}));
end
