//! Lists of bases, and matrices.

use grofan::Reader;

use crate::syntax_error;

fn lists(text: &str) -> grofan::Result<Vec<String>> {
    Reader::new().lists(text.as_bytes())?.map(|list| Ok(list?.to_string().replace('\n', ""))).collect()
}

fn matrix(text: &str) -> grofan::Result<String> {
    Reader::new().matrix(text.as_bytes()).map(|matrix| format!("{} {:?}", matrix.columns(), matrix.rows()))
}

#[test]
fn lists_keep_their_markings() {
    assert_eq!(lists("Q[x,y]\n{{\nx-y^2}\n,\n{\ny^2-x}\n}\n").unwrap(), ["Q[x,y]{x-y^2}", "Q[x,y]{y^2-x}"]);
    assert_eq!(lists("Q[x,y]{y-x,x^2}").unwrap(), ["Q[x,y]{y-x,x^2}"]);
    assert_eq!(lists("Q[x]{{}}").unwrap(), ["Q[x]{}"]);
    assert_eq!(lists("((c2-a),(a-c2))").unwrap(), ["Q[a,b,c]{c^2-a}", "Q[a,b,c]{a-c^2}"]);
    assert!(lists("Q[x]{}").unwrap().is_empty());
}

#[test]
fn a_list_that_is_cut_short_or_runs_on_is_refused() {
    assert_eq!(syntax_error(lists("Q[x,y]{{x-y},\n{y-x}")).cause(), "unclosed `{`");
    assert_eq!(syntax_error(lists("Q[x,y]{{x-y}}\n{y-x}")).line(), 2);
    let outcomes: Vec<bool> =
        Reader::new().lists(b"Q[x]{{x},{w},{x}}").unwrap().map(|list| list.is_ok()).collect();
    assert_eq!(outcomes, [true, false]);
}

#[test]
fn matrices_have_the_size_that_they_declare() {
    for text in
        ["2 3\n1 1 1\n0 -1 2\n", "2 3 1 1 1 0 −1 2", "A title\n2 3\n1 1\n1 0\n-1 2", "[[1,1,1],[0,-1,2]]"]
    {
        assert_eq!(matrix(text).unwrap(), "3 [[1, 1, 1], [0, -1, 2]]", "{text}");
    }
    assert_eq!(matrix("0 4").unwrap(), "4 []");
    assert_eq!(matrix("1 1\n99999999999999999999").unwrap(), "1 [[99999999999999999999]]");
    for (text, words) in [
        ("2 4\n1 1 1 1\n0 1 2", "row 2 has 3 entries"),
        ("2 2\n1 1 1\n0", "row 1 has 3 entries"),
        ("1 2\n1 1\n0 1", "expected 1 rows"),
        ("1 1 1\n0 1 2", "expected 1 rows"),
        ("99999999999 9\n1", "expected 99999999999 rows"),
        ("1 2\n1 0.5", "an integer"),
        ("0 0", "columns"),
        ("", "the number of rows"),
    ] {
        let error = syntax_error(matrix(text));
        assert!(error.cause().contains(words), "{error}");
    }
}
