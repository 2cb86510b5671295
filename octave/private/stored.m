function matrix = stored(solution, name)
%STORED A matrix of a solution file or, where it is too large to be dense, the function that multiplies by it.

if isfield(solution, name)
    matrix = solution.(name);
elseif isfield(solution, [name '_node'])
    matrix = @(V) quadrix_apply(solution, V, name);
else
    error('quadrix:failed', 'The gain was found without %s, which is out of reach. Ask for the gain alone.', name);
end
end
