function discrete = isDiscreteModel(sys, onlyDiscrete)
%ISDISCRETEMODEL The time of SYS, which must be a state-space model, and a discrete one if ONLYDISCRETE.

if ~isa(sys, 'ss')
    error('quadrix:invalidInput', 'The design needs states, so SYS must be an ss model, not a %s.', class(sys));
end
discrete = sys.Ts ~= 0;
if onlyDiscrete && ~discrete
    error('quadrix:invalidInput', 'SYS is a continuous model. For a discrete gain, sample it first with c2d.');
end
end
