function run_hm_toolbox()
  % Times hm-toolbox on the file BENCH_MODEL. Converting the input to HODLR form is not timed.
  pkg load control;
  warning('off', 'all');
  addpath(getenv('HM_TOOLBOX'));
  hodlroption('threshold', 1e-12);
  hodlroption('block-size', str2double(getenv('BENCH_BLOCK')));
  model = load(getenv('BENCH_MODEL'));
  A = sparse(model.A);
  if isfield(model, 'Q')
    B = full(model.B);
    Q = sparse(model.Q);
    given = {hodlr(A), B, hodlr(Q), A, 1e-8};
    tic; X = care(given{:}); seconds = toc;
    residual = @(v) A' * (X * v) + X * (A * v - B * (B' * (X * v))) + Q * v;
    Xt = X';
    transposed = @(v) Xt * (A * v - B * (B' * (Xt * v))) + A' * (Xt * v) + Q' * v;
  else
    B = sparse(model.B);
    C = sparse(model.C);
    given = {hodlr(A), hodlr(B), hodlr(C), 1e-8};
    tic; X = uqme(given{:}); seconds = toc;
    residual = @(v) A * (X * (X * v)) + B * (X * v) + C * v;
    Xt = X';
    transposed = @(v) Xt * (Xt * (A' * v) + B' * v) + C' * v;
  end
  n = rows(A);
  print_result(seconds, power_norm(residual, transposed, n), power_norm(@(v) X * v, @(v) Xt * v, n), hodlrrank(X));
end

function estimate = power_norm(product, transposed, n)
  % The 2-norm from below, by subspace iteration.
  randn('state', 1);
  image = product(randn(n, 4));
  for pass = 1:2
    [basis, ~] = qr(image, 0);
    [basis, ~] = qr(transposed(basis), 0);
    image = product(basis);
  end
  estimate = norm(image);
end
