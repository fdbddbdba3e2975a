# Prints what polymake makes of gfan's tropical commands, in a form that does not depend on the order of lists.
use application 'tropical';

sub show {
    my ($cycle) = @_;
    my @vertices = map { "($_)" } @{ rows($cycle->VERTICES) };
    my @cells = map { join(' ', sort @vertices[@$_]) } @{ rows($cycle->MAXIMAL_POLYTOPES) };
    my @weights = @{ $cycle->WEIGHTS };
    print join("\n", sort map { "$cells[$_]: $weights[$_]" } 0 .. $#cells), "\n";
    return;
}

my ($r, $s, $t, $u) = monomials(4);
my $curve = new ideal::Ideal(GENERATORS => [$r * $r + $s * $s + $t * $t + $u * $u, $r * $s + 2 * $t * $u + 3 * $s * $t]);
show(gfan_tropicalvariety_of_prime($curve));
show(gfan_tropicalintersection($curve));
show(gfan_tropicalhypersurface($r * $r + $s * $s + $t * $u));
print gfan_tropicalbruteforce(new ideal::Ideal(GENERATORS => [$r + $s + $t + $u]))->N_RAYS, "\n";
