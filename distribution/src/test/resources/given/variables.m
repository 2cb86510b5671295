% The variables that the Octave examples in the docs take as given.
pkg load control
A = [0 1; -2 -3]; B = [0; 1]; C = [1 0]; E = [1 0; 0 2]; G = B;
Q = [1 0; 0 2]; R = 1; S = [0; 0.1]; W = 1; V = 2;
sys = ss(A, B, C);
