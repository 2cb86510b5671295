function model = quadrix_reduce(plant, varargin)
%QUADRIX_REDUCE Balanced truncation of a plant.
%   MODEL = QUADRIX_REDUCE(PLANT, 'order', N) keeps N states, and QUADRIX_REDUCE(PLANT,
%   'error', E) as few as keep the error bound within E times the largest Hankel value.
%   PLANT is an ss or dss model, or a struct with A, B, C and optionally D, E and Ts,
%   whose matrices may be sparse.
%
%   MODEL is a struct with A, B, C, D and Ts, the Hankel values hsv, and errorBound.
%   Those two are of the coprime factors if the plant is not stable, as a warning says.
%
%   See also QUADRIX_LQG, QUADRIX_LYAP.

model = ofPlant('reduce', plant, {}, {}, {'order', 'error'}, varargin);
end
