function [K, X, poles] = regulator(discrete, wanted, varargin)
%REGULATOR Run the launcher on the matrices A, B, Q, R, S and E, of which the last three may be left out.
%   WANTED is the number of outputs that the user asked for.

names = {'A', 'B', 'Q', 'R', 'S', 'E'};
model = struct();
for index = 1:numel(varargin)
    value = varargin{index};
    if ~(isnumeric(value) || islogical(value))
        error('quadrix:invalidInput', '%s must be a numeric matrix.', names{index});
    end
    model.(names{index}) = plain(value);
end

folder = tempname();
mkdir(folder);
files = fullfile(folder, {'model.mat', 'solution.mat', 'messages.txt'});
cleanup = onCleanup(@() remove(folder, files));
save(files{1}, '-v6', '-struct', 'model');

launcher = fullfile(fileparts(fileparts(fileparts(mfilename('fullpath')))), 'quadrix');
if ispc(), launcher = [launcher '.cmd']; end
% The gain alone may have a faster way, which never forms X.
words = {'lqr', 'lqr --discrete'; 'care', 'dare'};
command = [quoted(launcher) ' ' words{1 + (wanted > 1), 1 + discrete} ' ' quoted(files{1}) ' -o ' quoted(files{2})];
if wanted > 2
    count = size(model.A, 1);
    if count > 512, count = 10; end
    command = sprintf('%s --poles %d', command, count);
end
if ispc(), command = ['call ' command]; end
[status, ~] = system([command ' 2>' quoted(files{3})]);
messages = fileread(files{3});
if status ~= 0
    kinds = {'failed', 'invalidInput', 'noSolution', 'notConverged'};
    if status < 1 || status > numel(kinds), status = 1; end
    error(['quadrix:' kinds{status}], '%s', strtrim(messages));
end
for notice = regexp(messages, '(?<=quadrix: notice: )[^\r\n]*', 'match')
    warning('quadrix:notice', '%s', notice{1});
end

solution = load(files{2});
K = stored(solution, 'K');
X = [];
poles = [];
if wanted > 1, X = stored(solution, 'X'); end
if wanted > 2, poles = solution.poles; end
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
