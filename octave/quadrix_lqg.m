function controller = quadrix_lqg(plant, Q, R, W, V, varargin)
%QUADRIX_LQG LQG controller of low order, with its margins.
%   CONTROLLER = QUADRIX_LQG(PLANT, Q, R, W, V) joins the regulator for the weights Q and
%   R to the Kalman filter for the noises W and V. PLANT is as in QUADRIX_REDUCE.
%
%   CONTROLLER is a struct with the matrices of z' = Ac*z + Bc*y and u = Cc*z + Dc*y,
%   its period Ts, and costRatio, sensitivityPeak, gainMargin and phaseMargin.
%
%   Pairs of a name and a value may follow:
%     'order'           the number of the controller's states
%     'sample'          the period of a hold. 'tustin', true takes Tustin's rule instead
%     'integrate-cost'  true, if Q, R and S weigh the signals between the samples too
%     'integral'        the weight on the integrals of r - y. It adds Br and Dr
%     'G', 'S', 'N'     the input of the noise, and the cross terms of the cost and the noises
%
%   See also QUADRIX_LQR, QUADRIX_LQE, QUADRIX_REDUCE.

controller = ofPlant('lqg', plant, {'Q', 'R', 'W', 'V'}, {Q, R, W, V}, ...
    {'order', 'sample', 'tustin', 'integrate-cost', 'integral', 'G', 'S', 'N'}, varargin);
end
