function [X, Z] = lyapunov(command, varargin)
%LYAPUNOV The results of QUADRIX_LYAP or QUADRIX_DLYAP.

requireCount(varargin, 2, 4);
solution = launch(command, {'A', 'Q', 'B', 'E'}, varargin, false);
X = stored(solution, 'X');
Z = [];
if isfield(solution, 'factor'), Z = solution.factor; end
end
