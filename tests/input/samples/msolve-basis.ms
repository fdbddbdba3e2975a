#Reduced Groebner basis data
#---
#field characteristic: 0
#variable order:       x, y, z
#---
[1*x^2*y^1-1/2*z^1,
1*y^2-3*x^1*z^1+1,
1*z^2-1*x^1]:
