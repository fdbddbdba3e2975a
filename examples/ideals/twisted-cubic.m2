-- The twisted cubic in projective 3-space: 8 cones.
R = QQ[a,b,c,d];
I = ideal(a*c - b^2, a*d - b*c, b*d - c^2);
