--a determinant
R = QQ[x,y,z]
M = matrix{{z,x},
           {1,z}}
I = ideal(x^2*y-z/2, y^2-3*x*z+1, det M)
for g in I_* do
  print g
