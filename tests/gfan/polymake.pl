# Prints what groebner_fan returns, in a form that does not depend on the order of lists.
use application 'fan';

sub show {
    my $fan = groebner_fan(new ideal::Ideal(GENERATORS => [@_]));
    my @rays = map { "($_)" } @{ rows($fan->RAYS) };
    my @cones = map { join(' ', sort @rays[@$_]) } @{ rows($fan->MAXIMAL_CONES) };
    print join("\n", $fan->N_MAXIMAL_CONES, $fan->F_VECTOR, $fan->LINEALITY_SPACE, sort @cones), "\n";
    return;
}

my ($x, $y) = monomials(2);
show($x * $x - $y * $y * $y, $x * $x * $x - $y * $y - $x);
my ($r, $s, $t, $u) = monomials(4);
show($r * $t - $s * $s, $r * $u - $s * $t, $s * $u - $t * $t);
show($r + 2 * $s * $s - $t * $u + 1);
