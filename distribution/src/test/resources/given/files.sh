# Writes the files that the commands in the docs take as given. A file's content tells its format, whatever its name.
plant='A = [0 1; -2 -3]; B = [1 0; 0 1]; Q = [1 0; 0 2]'
for name in model.mat plant.mat arm.mat; do echo "$plant" >"$name"; done
echo "$plant" | sed 's/[ABQ]/arm.&/g' >plants.mat
echo "$plant" | sed 's/[ABQ]/sys.&/g' >inputs.mat
echo 'M = [2 0; 0 1]; D = [1 0; 0 1]; K = [8 -4; -4 4]; B = [0; 1]' | tee fem.mat >frame.mat
printf '%%%%MatrixMarket matrix array real general\n2 2\n0\n-2\n1\n-3\n' | tee a.mtx | gzip >a.mtx.gz
printf '0.5\n1.5\n' >b.csv
printf '2.0,0.0\n0.0,3.0\n' >weights.csv
echo 'V = [1; 2]' >V.mat
quadrix gallery spring --n 20 -o MODEL.mat
quadrix care plant.mat -o OUT.mat
quadrix dare plant.mat -o earlier.mat
# With B = R = I, the gain is X.
quadrix care plant.mat -o from-scipy.csv
