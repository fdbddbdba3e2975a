x, y, z = QQ['x,y,z'].gens()
I = ideal(x^2*y - z/2, y^2 - 3*x*z + 1, z^2 - x)
for g in I.gens():
    print(g)
