-- Prints what the package Tropical returns, in a form that does not depend on the order of lists.
needsPackage "Tropical";
coneList = F -> apply(maxCones F, c -> sort entries transpose (rays F)_c);
showCycle = T -> print toString sort apply(coneList fan T, multiplicities T, identity);
R = QQ[x,y,z];
showCycle tropicalVariety ideal(x+y+z+1);
showCycle tropicalVariety ideal(x^2+y^2+z^2+1, x*y+2*z+3*y*z);
showCycle tropicalVariety(ideal(x^2+y^2+z^2), Symmetry => {{1,0,2},{1,2,0}});
showCycle tropicalVariety(ideal((x+y+z)*(x^2-y*z)), Prime => false);
print toString sort coneList tropicalPrevariety {x+y+z+1, x+y+2*z};
print toString sort coneList tropicalPrevariety({x+y+z, x*y+y*z+x*z}, {{1,0,2}});
print(isTropicalBasis {x+y+z, x+y+2*z}, isTropicalBasis {x+y+z});
print tropicalVariety(ideal(x*y), Prime => false);
print gfanTropicalMultiplicity markedPolynomialList {{x^4}, {x^4-y^2*z^2}};
