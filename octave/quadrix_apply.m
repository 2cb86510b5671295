function Y = quadrix_apply(solution, V, name)
%QUADRIX_APPLY Multiply a compressed matrix of a Quadrix solution file by vectors.
%   Y = QUADRIX_APPLY(SOLUTION, V) is X*V. SOLUTION is the name of the file, or
%   the struct that LOAD gives for it. No Java is needed.
%
%   Y = QUADRIX_APPLY(SOLUTION, V, 'K') applies the gain instead. A file whose
%   gain was found without X has nothing else.
%
%   See also QUADRIX_LQR.

if nargin < 3, name = 'X'; end
if ~isstruct(solution), solution = load(solution); end
if ~isfield(solution, 'quadrix_format') || solution.quadrix_format ~= 1
    error('quadrix:invalidInput', 'This is not a solution file of format version 1.');
end
if ~isfield(solution, [name '_node'])
    stored = regexprep(regexp(strjoin(fieldnames(solution)', ' '), '\w+_node', 'match'), '_node$', '');
    error('quadrix:invalidInput', 'The file stores no matrix %s, but only %s. Name one as the third argument.', ...
          name, strjoin(stored, ' and '));
end
root = solution.([name '_node']);
if size(V, 1) ~= solution.nodes(root, 3)
    error('quadrix:invalidInput', 'V needs %d rows, but has %d.', solution.nodes(root, 3), size(V, 1));
end
parts = arrayfun(@(index) solution.(sprintf('part%d', index)), 1:numel(solution.part_lengths), 'UniformOutput', false);
Y = product(solution.nodes, vertcat(parts{:}), root, full(double(V)));
end

function Y = product(nodes, values, number, V)
node = nodes(number, :);
child = node(6:9);
own = values(node(4) + 1:node(4) + node(5));
switch node(1)
    case 1
        Y = reshape(own, node(2), node(3)) * V;
    case 2
        triplets = reshape(own, [], 3);
        Y = full(sparse(triplets(:, 1), triplets(:, 2), triplets(:, 3), node(2), node(3)) * V);
    case 3
        right = nodes(child(2), :);
        factor = reshape(values(right(4) + 1:right(4) + right(5)), right(2), right(3));
        Y = product(nodes, values, child(1), own(:) .* (factor' * V));
    case 4
        top = V(1:nodes(child(1), 2), :);
        bottom = V(nodes(child(1), 2) + 1:end, :);
        Y = [product(nodes, values, child(1), top) + product(nodes, values, child(2), bottom)
             product(nodes, values, child(3), top) + product(nodes, values, child(4), bottom)];
    case 5
        Y = product(nodes, values, child(1), V) + product(nodes, values, child(2), V);
    case 6
        Y = product(nodes, values, child(1), product(nodes, values, child(2), V));
    case 7
        Y = zeros(size(V));
        Y(own, :) = product(nodes, values, child(1), V(own, :));
    otherwise
        error('quadrix:invalidInput', 'Node %d is of the unknown kind %g.', number, node(1));
end
end
