function icare()
  % hm-toolbox needs a file of this name on Octave's path, and never calls it.
end
