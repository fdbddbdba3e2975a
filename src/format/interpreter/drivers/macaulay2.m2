-- Runs a script, and prints its ideals in the records that handover.rs describes.
-- Every name is local to this file, so the script can neither see nor change it.

say := record -> stdio << "@grofan " << record << newline;
pick := getenv "GROFAN_PICK";

-- The record that says what the coefficients of a ring are, or why it will not do.
fieldRecord := R -> (
    if instance(R, QuotientRing) then return "unfit quotient";
    if not instance(R, PolynomialRing) or (options R).Inverses then return "unfit ring " | toString describe R;
    if not isCommutative R then return "unfit noncommutative";
    K := coefficientRing R;
    if K === QQ or isFinitePrimeField K or instance(K, GaloisField) and K.order == char K
    then "field " | toString char K
    else if K === ZZ then "field integers"
    else if instance(K, PolynomialRing) or instance(K, FractionField)
    then "unfit parameters " | demark(",", toString \ generators K)
    else "unfit coefficients " | toString describe K);

-- The ideal that a value stands for, or null.
idealOf := item -> (
    if instance(item, Ideal) then item
    else if instance(item, GroebnerBasis) then idealOf generators item
    else if instance(item, Matrix) then (if numRows item == 1 then ideal item)
    else if instance(item, RingElement) then ideal item
    else if instance(item, VisibleList) and #item > 0 and all(item, f -> instance(f, RingElement))
    then (try ideal toList item));

termText := (exponents, coefficient) -> (
    number := if instance(coefficient, Number) then coefficient else lift(coefficient, ZZ);
    powers := for i to #exponents - 1 list if exponents#i != 0 then ("*v", toString(i + 1), "^", toString exponents#i);
    concatenate(if number < 0 then "" else "+", toString number, powers));

offer := (kind, name, item) -> (
    I := idealOf item;
    if I === null or ring I === ZZ then return;
    say("value " | kind | " " | name);
    if pick != name and (pick != "" or kind == "other") then return;
    record := fieldRecord ring I;
    say record;
    if match("^unfit", record) then return;
    if not (options ring I).Global then say "local";
    scan(generators ring I, x -> say("variable " | toString x));
    scan(first entries generators I, f -> say concatenate("generator ", if f == 0 then "0" else termText \ listForm f)));

kindOf := item -> if instance(item, Ideal) then "ideal" else if instance(item, List) then "list" else "other";

handOver := () -> (
    printWidth = 0;
    stdio << newline;
    -- Names that the script has bound with := are in the dictionary of its file.
    files := select(keys fileDictionaries, file -> match("grofan-script[.]m2$", file));
    symbols := sort(userSymbols() | flatten apply(files, file -> values fileDictionaries#file));
    for s in unique symbols do (
        item := value s;
        if instance(item, IndexedVariableTable)
        then (for key in keys item do if instance(key, ZZ) or instance(key, VisibleList) then
            offer(kindOf item#key, toString s | "_" | toString key, item#key))
        else offer(kindOf item, toString s, item));
    offer(if instance(oo, RingElement) or instance(oo, VisibleList) then "other" else "result", "oo", oo);
    say "end";
    stdio << flush);

say "start";
stdio << flush;
if getenv "GROFAN_FOLDER" != "" then path = prepend(getenv "GROFAN_FOLDER" | "/", path);
-- This also runs if the script calls exit. Unlike load, input keeps the results that oo stands for.
addEndFunction handOver;
input getenv "GROFAN_SCRIPT";
exit 0
