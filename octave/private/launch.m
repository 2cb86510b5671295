function solution = launch(command, names, values, poles)
%LAUNCH Run a command of the launcher on the matrices VALUES, and load its solution file.
%   NAMES are their options. Those at the end may be left out, and an empty one is absent. POLES says whether to ask
%   for the closed-loop poles.

[folder, cleanup] = privateFolder(); %#ok<ASGLU>
files = fullfile(folder, {'model.mat', 'solution.mat', 'messages.txt'});
model = struct();
for index = 1:numel(values)
    value = values{index};
    if ~(isnumeric(value) || islogical(value))
        error('quadrix:invalidInput', '%s must be a numeric matrix.', names{index});
    end
    if ~isequal(size(value), [0 0])
        model.(names{index}) = plain(value);
        % An option leaves no doubt what the matrix is meant as.
        if ~strcmp(names{index}, 'Ts')
            command = [command ' --' names{index} ' ' quoted([files{1} ':' names{index}])]; %#ok<AGROW>
        end
    end
end
save(files{1}, '-v6', '-struct', 'model');

if poles
    count = size(values{1}, 1);
    if count > 512, count = 10; end
    command = sprintf('%s --poles %d', command, count);
end
launcher = fullfile(fileparts(fileparts(fileparts(mfilename('fullpath')))), 'quadrix');
if ispc(), launcher = ['call ' quoted([launcher '.cmd'])]; else, launcher = quoted(launcher); end
[status, ~] = system([launcher ' ' command ' -o ' quoted(files{2}) ' 2>' quoted(files{3})]);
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
end

function [folder, cleanup] = privateFolder()
% A new folder that only this user can enter. On Windows, the temporary folder is the user's own.
folder = tempname();
if ispc()
    made = mkdir(folder);
else
    [status, ~] = system(['mkdir -m 700 ' quoted(folder)]);
    made = status == 0;
end
if ~made
    error('quadrix:failed', 'The temporary folder %s cannot be made.', folder);
end
cleanup = onCleanup(@() remove(folder));
end

function value = plain(value)
% Octave keeps eye(n), diag(v) and permutations in types of its own, which a MAT file would hold with all n^2 entries.
if exist('OCTAVE_VERSION', 'builtin') && any(strcmp(typeinfo(value), {'diagonal matrix', 'permutation matrix'}))
    value = sparse(value);
end
end

function text = quoted(path)
if ispc()
    text = ['"' path '"'];
else
    text = ['''' strrep(path, '''', '''\''''') ''''];
end
end

function remove(folder)
for file = fullfile(folder, {'model.mat', 'solution.mat', 'messages.txt'})
    if exist(file{1}, 'file'), delete(file{1}); end
end
[~] = rmdir(folder);
end
