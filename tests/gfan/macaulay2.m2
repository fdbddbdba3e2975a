-- Prints what gfanInterface returns, in forms that do not depend on the order of lists.
needsPackage "gfanInterface";
strings = L -> sort apply(L, toString);
marked = G -> strings transpose toList G;
showFan = F -> (
    columns := entries transpose rays F;
    print toString strings apply(maxCones F, cone -> sort columns_cone);
    print toString(entries linealitySpace F, dim F));

R = QQ[x,y,z];
print(#gfan ideal(x^2*y-z, y^2*z-x, z^2*x-y));
print(#gfan(ideal(x^2*y-z, y^2*z-x, z^2*x-y), "symmetry" => {{1,2,0}}));
for I in {ideal(x^2-y^3, x^3-y^2-x), ideal(x*y-z^2, 2*x^2-3*y*z), ideal(x+y^2+1/2*z+1)} do (
    B := gfan I;
    print toString strings apply(B, marked);
    G := gfanBuchberger I;
    H := gfanBuchberger(I, "w" => {1,2,3}, "r" => true);
    print toString(marked G, marked H, #gfan(G, "g" => true));
    showFan gfanGroebnerCone G;
    showFan gfanGroebnerCone(H, "restrict" => true);
    showFan gfanToPolyhedralFan B;
    showFan gfanToPolyhedralFan(B, "restrict" => true);
    print toString strings gfanInitialForms(I_*, {2,1,1});
    print toString strings gfanInitialForms(I_*, {1,1,1}, "ideal" => true);
    pair := gfanInitialForms(G, {1,1,1}, "ideal" => true, "pair" => true);
    print toString apply(pair, marked);
    showFan gfanGroebnerCone(pair#0, pair#1);
    print toString strings gfanLeadingTerms H;
    print toString strings apply(gfanLeadingTerms(B, "m" => true), strings);
    showFan gfanHomogeneitySpace I_*;
    print toString marked gfanPolynomialSetUnion(G, H);
    print toString(marked gfanMarkPolynomialSet(I_*, {1,3,2}), gfanIsMarkedGroebnerBasis H);
    print gfanStats B);
