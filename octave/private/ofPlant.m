function result = ofPlant(command, plant, names, values, allowed, options)
%OFPLANT Run a command on an ss model or a struct, with further matrices, and with pairs of an option and its value.

if isobject(plant)
    isDiscreteModel(plant, false);
    plant = struct('A', plant.a, 'B', plant.b, 'C', plant.c, 'D', plant.d, 'E', plant.e, 'Ts', plant.Ts);
end
if ~isstruct(plant) || ~isempty(setdiff(fieldnames(plant), {'A', 'B', 'C', 'D', 'E', 'G', 'Ts', 'hsv', 'errorBound'}))
    error('quadrix:invalidInput', 'The plant must be an ss model, or a struct with A, B, C and optionally D, E, G and Ts.');
end
for field = {'A', 'B', 'C', 'D', 'E', 'G', 'Ts'}
    if isfield(plant, field{1}) && ~(strcmp(field{1}, 'G') && strcmp(command, 'reduce'))
        names{end + 1} = field{1}; %#ok<AGROW>
        values{end + 1} = plant.(field{1}); %#ok<AGROW>
    end
end
if isfield(plant, 'Ts') && any(plant.Ts ~= 0), command = [command ' --discrete']; end

for index = 1:2:numel(options)
    name = options{index};
    if index == numel(options) || ~ischar(name) || ~any(strcmp(name, allowed))
        error('quadrix:invalidInput', 'Options are pairs of a name and a value. The names are %s.', strjoin(allowed, ', '));
    end
    value = options{index + 1};
    if any(strcmp(name, {'G', 'S', 'N', 'integral'}))
        names{end + 1} = name; %#ok<AGROW>
        values{end + 1} = value; %#ok<AGROW>
    elseif ~(isscalar(value) && (isnumeric(value) || islogical(value)) && isreal(value))
        error('quadrix:invalidInput', 'The option %s takes one number.', name);
    elseif ~any(strcmp(name, {'tustin', 'integrate-cost'}))
        command = sprintf('%s --%s %.17g', command, name, value);
    elseif value
        command = [command ' --' name]; %#ok<AGROW>
    end
end
result = launch(command, names, values, false);
end
