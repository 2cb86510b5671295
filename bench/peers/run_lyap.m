function run_lyap(peer)
  % Times SLICOT or hm-toolbox on A*X + X*A' + Q = 0, from the file BENCH_MODEL. Converting to HODLR form is not timed.
  pkg load control;
  warning('off', 'all');
  model = load(getenv('BENCH_MODEL'));
  given = {model.A, model.Q};
  if strcmp(peer, 'hm-toolbox')
    addpath(getenv('HM_TOOLBOX'));
    hodlroption('threshold', 1e-12);
    hodlroption('block-size', str2double(getenv('BENCH_BLOCK')));
    given = {hodlr(model.A), hodlr(model.Q), model.A};
  end
  tic; X = lyap(given{:}); seconds = toc;
  randn('state', 1);
  v = randn(rows(model.A), 4);
  residual = model.A * (X * v) + X * (model.A' * v) + model.Q * v;
  print_result(seconds, norm(residual) / norm(v), norm(X), 0);
end
