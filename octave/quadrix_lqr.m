function [K, X, poles] = quadrix_lqr(A, B, Q, R, S, E)
%QUADRIX_LQR Optimal state feedback u = -K*x for the plant E*x' = A*x + B*u.
%   [K, X] = QUADRIX_LQR(A, B, Q, R) minimizes the integral of x'*Q*x + u'*R*u.
%   X is the stabilizing solution of the Riccati equation. The matrices may be
%   dense or sparse, and a scalar Q or R is that multiple of the identity.
%
%   [K, X] = QUADRIX_LQR(A, B, Q, R, S, E) adds the cross term 2*x'*S*u and the
%   mass matrix. R, S and E may each be [] or left out.
%
%   [K, X, POLES] = QUADRIX_LQR(...) also gives the closed-loop poles, the
%   rightmost first: all of them up to 512 states, and otherwise ten.
%
%   Above 2048 states X is a function handle, and X(V) gives the product X*V.
%   So is K, if it has more than 2^24 entries.
%
%   A failure raises quadrix:invalidInput, quadrix:noSolution,
%   quadrix:notConverged or quadrix:failed, with the cause as its message.
%
%   See also QUADRIX_APPLY.

narginchk(3, 6);
model = struct();
model.A = A;
model.B = B;
model.Q = Q;
if nargin > 3, model.R = R; end
if nargin > 4, model.S = S; end
if nargin > 5, model.E = E; end
for name = fieldnames(model)'
    value = model.(name{1});
    if ~(isnumeric(value) || islogical(value))
        error('quadrix:invalidInput', '%s must be a numeric matrix.', name{1});
    end
    model.(name{1}) = plain(value);
end

folder = tempname();
mkdir(folder);
files = fullfile(folder, {'model.mat', 'solution.mat', 'messages.txt'});
cleanup = onCleanup(@() remove(folder, files));
save(files{1}, '-v6', '-struct', 'model');

launcher = fullfile(fileparts(fileparts(mfilename('fullpath'))), 'quadrix');
if ispc(), launcher = [launcher '.cmd']; end
command = [quoted(launcher) ' care ' quoted(files{1}) ' -o ' quoted(files{2})];
if nargout > 2
    count = size(A, 1);
    if count > 512, count = 10; end
    command = sprintf('%s --poles %d', command, count);
end
if ispc(), command = ['call ' command]; end
[status, ~] = system([command ' 2>' quoted(files{3})]);
if status ~= 0
    kinds = {'failed', 'invalidInput', 'noSolution', 'notConverged'};
    if status < 1 || status > numel(kinds), status = 1; end
    error(['quadrix:' kinds{status}], '%s', strtrim(fileread(files{3})));
end

solution = load(files{2});
K = stored(solution, 'K');
X = stored(solution, 'X');
if nargout > 2, poles = solution.poles; end
end

function value = plain(value)
% Octave keeps eye(n), diag(v) and permutations in types of its own, which a MAT file would hold with all n^2 entries.
if exist('OCTAVE_VERSION', 'builtin') && any(strcmp(typeinfo(value), {'diagonal matrix', 'permutation matrix'}))
    value = sparse(value);
end
end

function matrix = stored(solution, name)
if isfield(solution, name)
    matrix = solution.(name);
else
    matrix = @(V) quadrix_apply(solution, V, name);
end
end

function text = quoted(path)
if ispc()
    text = ['"' path '"'];
else
    text = ['''' strrep(path, '''', '''\''''') ''''];
end
end

function remove(folder, files)
for index = 1:numel(files)
    if exist(files{index}, 'file'), delete(files{index}); end
end
[~] = rmdir(folder);
end
