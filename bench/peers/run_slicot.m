function run_slicot()
  % Times SLICOT, through Octave's care, on the file BENCH_MODEL.
  pkg load control;
  model = structfun(@full, load(getenv('BENCH_MODEL')), 'UniformOutput', false);
  [A, B, Q] = deal(model.A, model.B, model.Q);
  R = eye(columns(B));
  if isfield(model, 'E')
    E = model.E;
    tic; X = care(A, B, Q, R, [], E); seconds = toc;
  else
    E = 1;
    tic; X = care(A, B, Q, R); seconds = toc;
  end
  K = B' * X * E;
  print_result(seconds, norm(A' * X * E + E' * X * A - K' * K + Q), norm(X), 0);
end
