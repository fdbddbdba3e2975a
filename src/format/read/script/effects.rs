//! What a statement may change, judged from its tokens alone. It errs on the side of too much.

use super::statement::is_assignment;
use super::{shape, vocabulary};
use crate::format::read::lexer::Lexer;
use crate::format::read::token::{Dialect, Gap, Kind, Token};

/// The tokens of a right side that are examined to tell what kind of value it may have.
const EXAMINED_TOKENS: usize = 256;

#[derive(Clone, Default)]
pub(super) struct Effects<'t> {
    pub writes: Vec<NameWrite<'t>>,
    /// The names whose values it may change in place.
    pub mutated: Vec<&'t str>,
    /// Whether it may make another ring the current one, or bind the variables' names anew.
    pub changes_ring: bool,
    /// Whether Singular may do its assignments in another ring than the current one.
    pub visits_rings: bool,
    /// Whether it runs code that the file does not show.
    pub runs_unseen_code: bool,
    /// Whether it holds a function, as `apply(L, f -> f^2)` does.
    pub holds_function: bool,
}

/// A name that may be given a value, as a whole or at some index.
#[derive(Clone, Copy)]
pub(super) struct NameWrite<'t> {
    pub stem: &'t str,
    /// The type that Singular declares it with, or nothing.
    pub declared_type: &'t str,
    pub right: Option<Lexer<'t>>,
}

/// One level of brackets.
#[derive(Default)]
struct BracketLevel<'t> {
    /// The names since the last separator, which a `=` would assign to.
    targets: Vec<&'t str>,
    declared_type: &'t str,
    /// Whether the brackets follow a name, and so hold its indices or arguments.
    is_applied: bool,
    /// Whether each name is bound as it comes, as after `for`, `import` or `kill`.
    binds: bool,
    /// Whether these are the arguments of a function that changes them.
    mutates: bool,
}

impl<'t> Effects<'t> {
    pub fn of(mut lexer: Lexer<'t>) -> Effects<'t> {
        let dialect = lexer.dialect;
        let mut effects = Effects { runs_unseen_code: vocabulary::reads_file(lexer), ..Effects::default() };
        if dialect == Dialect::Oscar && mutates_indirectly(lexer) {
            effects.mutated.extend(super::statement::words(lexer));
        }
        let (mut level, mut outer) = (BracketLevel::default(), Vec::new());
        let mut previous = Token { kind: Kind::End, ..lexer.token };
        let mut previous_word = "";
        while !lexer.at_end() {
            let (word, at) = (lexer.spelling(), lexer);
            let token = lexer.advance();
            if token.gap == Gap::Line && outer.is_empty() && dialect != Dialect::Singular && !previous.is(',')
            {
                level.clear();
            }
            if token.kind == Kind::Word {
                effects.word(at, previous, &mut level, outer.is_empty());
            } else if token.is_any("([{") {
                let follows_name =
                    previous.kind == Kind::Word && !vocabulary::is_keyword(previous_word, dialect);
                let mutates = previous.is('!') && dialect == Dialect::Oscar || previous_word == "shuffle";
                let is_applied = follows_name || mutates || previous.is_any(")]");
                effects.changes_ring |= dialect == Dialect::Macaulay2 && token.is('[') && !previous.is('^');
                let inner = BracketLevel {
                    is_applied,
                    mutates,
                    binds: level.binds && !is_applied,
                    ..BracketLevel::default()
                };
                outer.push(std::mem::replace(&mut level, inner));
            } else if token.is_any(")]}") {
                let inner = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
                if token.is('}') && dialect == Dialect::Singular {
                    level.clear();
                } else if !inner.is_applied && level.targets.len() < EXAMINED_TOKENS {
                    level.targets.extend(inner.targets);
                }
            } else if is_assignment(token, lexer.text) {
                let is_option = match dialect {
                    Dialect::Sage => !outer.is_empty() && token.kind != Kind::Define,
                    Dialect::Oscar => level.is_applied,
                    _ => false,
                };
                let is_local =
                    dialect == Dialect::Macaulay2 && token.kind == Kind::Define && effects.holds_function;
                if !is_option && !is_local {
                    effects.assign(&level, Some(right_side(lexer)), previous.kind != Kind::Word);
                }
                level.clear();
            } else {
                effects.symbol(token, previous, lexer, &mut level);
            }
            (previous, previous_word) = (token, word);
        }
        effects
    }

    /// Takes in the word that `lexer` is at.
    fn word(&mut self, lexer: Lexer<'t>, previous: Token, level: &mut BracketLevel<'t>, is_outermost: bool) {
        let (word, dialect) = (lexer.spelling(), lexer.dialect);
        self.changes_ring |= vocabulary::changes_ring(lexer);
        self.visits_rings |= word == "setring";
        self.holds_function |= word == "lambda" && dialect == Dialect::Sage;
        if previous.is('.') {
            if vocabulary::mutates(word) {
                self.mutated.extend(level.targets.last());
            }
        } else if vocabulary::runs_code(lexer) {
            self.runs_unseen_code = true;
        } else if vocabulary::is_keyword(word, dialect) {
            level.clear();
            level.binds = match dialect {
                Dialect::Sage => is_outermost && matches!(word, "for" | "as" | "import" | "del" | "def"),
                Dialect::Singular => word == "kill",
                Dialect::Macaulay2 => word == "symbol",
                Dialect::Oscar | Dialect::Plain => false,
            };
            level.mutates |= word == "del";
        } else if dialect == Dialect::Singular && vocabulary::declares(lexer) {
            (level.declared_type, level.binds) = (word, true);
        } else {
            let stem = shape::stem(word, dialect);
            level.targets.push(stem);
            self.mutated.extend(level.mutates.then_some(stem));
            let is_assigned = || is_assignment(lexer.ahead().token, lexer.text);
            if level.binds && !(dialect == Dialect::Singular && is_assigned()) {
                self.writes.push(NameWrite { stem, declared_type: level.declared_type, right: None });
            }
        }
    }

    /// Takes in an operator or a separator. `lexer` is past it.
    fn symbol(&mut self, token: Token, previous: Token, lexer: Lexer<'t>, level: &mut BracketLevel<'t>) {
        let next = lexer.token;
        let glued = |symbol| next.is(symbol) && next.gap == Gap::None;
        match (token.kind, lexer.dialect) {
            // Python's `f: T = g` assigns to `f`.
            (Kind::Symbol(':'), Dialect::Sage)
                if previous.kind == Kind::Word && previous.gap == Gap::Line => {}
            (Kind::Symbol(';'), _)
            | (Kind::Symbol(','), Dialect::Macaulay2)
            | (Kind::Symbol(':'), Dialect::Sage) => {
                level.clear();
            }
            (Kind::Symbol(step @ ('+' | '-')), Dialect::Singular) if glued(step) => {
                self.assign(level, None, false);
                level.clear();
            }
            (Kind::Symbol('<'), Dialect::Macaulay2) if glued('-') => {
                self.assign(level, None, false);
                level.clear();
            }
            (Kind::Symbol('`'), Dialect::Singular) => self.runs_unseen_code = true,
            // Sage's `R.<x,y> = …` binds the ring and each name between the angles.
            (Kind::Symbol('<'), Dialect::Sage) if previous.is('.') => {
                self.assign(level, None, false);
                level.clear();
                level.binds = true;
            }
            (Kind::Symbol('>'), Dialect::Sage) => level.binds = false,
            _ if shape::is_arrow(token, next) => {
                self.holds_function = true;
                level.clear();
            }
            _ => {}
        }
    }

    fn assign(&mut self, level: &BracketLevel<'t>, right: Option<Lexer<'t>>, in_place: bool) {
        let write = |&stem| NameWrite { stem, declared_type: level.declared_type, right };
        self.writes.extend(level.targets.iter().map(write));
        if in_place {
            self.mutated.extend(&level.targets);
        }
    }

    /// What a call may change, if `lexer` is at the definition of the function.
    pub fn of_call(lexer: Lexer<'t>) -> Effects<'t> {
        let mut effects = Effects::of(lexer);
        let has = |keywords: &[&str]| super::statement::words(lexer).any(|word| keywords.contains(&word));
        match lexer.dialect {
            Dialect::Singular => {
                // Singular returns to the caller's ring, and forgets the names that a procedure declares.
                effects.changes_ring = has(&["keepring"]);
                if !has(&["export", "exportto", "keepring"]) {
                    let declared = effects.writes.iter().filter(|write| !write.declared_type.is_empty());
                    let locals: hashbrown::HashSet<&str> = declared.map(|write| write.stem).collect();
                    effects.writes.retain(|write| !locals.contains(write.stem));
                }
                effects.runs_unseen_code |= has(&["alias"]);
            }
            Dialect::Sage | Dialect::Oscar if !has(&["global"]) => effects.writes.clear(),
            _ => {}
        }
        effects
    }

    pub fn extend(&mut self, other: Effects<'t>) {
        self.writes.extend(other.writes);
        self.mutated.extend(other.mutated);
        self.changes_ring |= other.changes_ring;
        self.visits_rings |= other.visits_rings;
        self.runs_unseen_code |= other.runs_unseen_code;
    }
}

impl BracketLevel<'_> {
    fn clear(&mut self) {
        self.targets.clear();
        (self.declared_type, self.binds) = ("", false);
    }
}

/// Whether Julia may change a value other than by a plain call: by `@.`, or by a function such as `pop!`
/// that is passed on or broadcast.
fn mutates_indirectly(lexer: Lexer) -> bool {
    lexer.tokens().any(|token| {
        let (before, after) = (&lexer.text[..token.start], &lexer.text[token.end..]);
        let ends_name = token.is('!') && before.ends_with(char::is_alphanumeric);
        ends_name && !after.starts_with(['(', '=']) || token.is('@') && after.starts_with('.')
    })
}

/// The expression after a `=`, or its beginning if it is long.
fn right_side(first: Lexer) -> Lexer {
    let (mut lexer, mut depth) = (first, 0_usize);
    for count in 0..EXAMINED_TOKENS {
        let token = lexer.token;
        let ends_line = count > 0
            && token.gap == Gap::Line
            && lexer.dialect != Dialect::Singular
            && !token.is_any("+-*:")
            && !lexer.text[..lexer.position].ends_with(['+', '-', '*', ':']);
        if lexer.at_end() || depth == 0 && (ends_line || token.is_any(";)]}")) {
            break;
        }
        depth = depth + usize::from(token.is_any("([{")) - usize::from(token.is_any(")]}"));
        lexer.advance();
    }
    first.until(lexer.position)
}
