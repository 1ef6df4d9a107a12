//! The library's `Number` and `Session`, beyond what their doc tests show.

use radicand::{BigRational, Canceller, Error, Number, Session, Value};

#[test]
fn the_types_cross_threads() {
    fn crosses<T: Send + Sync + std::fmt::Debug + 'static>() {}
    crosses::<(Number, Value, Session, Canceller, Error)>();
}

#[test]
fn numbers_come_from_every_kind_of_integer_and_fraction() {
    let unreduced = BigRational::new_raw(6.into(), (-4).into());
    assert_eq!(Number::from(unreduced).to_string(), "-1.5");
    assert_eq!(Number::from(u128::MAX).to_string(), u128::MAX.to_string());
    assert_eq!((-Number::from(i64::MIN)).to_string(), "9223372036854775808");
    assert!("1/0".parse::<Number>().is_err() && "x".parse::<Number>().is_err());
}

#[test]
fn a_number_is_formatted_as_rust_formats_a_float_of_that_value() {
    for float in [0.125, -1.375, 2.5, 1234.5625] {
        let number: Number = float.to_string().parse().unwrap();
        assert_eq!(number.to_f64().unwrap(), float);
        assert_eq!(
            format!("{number} {number:.0} {number:+09.2} {number:<8.1}|"),
            format!("{float} {float:.0} {float:+09.2} {float:<8.1}|")
        );
    }
}

#[test]
#[should_panic = "division by zero"]
fn dividing_by_zero_panics() {
    let _ = Number::from(1) / 0;
}

#[test]
fn errors_show_their_text_after_many_others_have_run() {
    let mut session = Session::new();
    for entry in ["1", "fn f(x) = 1/x", "f(1)", "fn g() = 2", "fn g() = 3"] {
        session.evaluate(entry).unwrap();
    }
    for turn in 1..100 {
        session.set("n", turn).unwrap();
        assert_eq!(
            session.value("1/f(n) + g()").unwrap().to_string(),
            (turn + 3).to_string()
        );
    }
    let error = format!("{:#}", session.value("1 + f(0)").unwrap_err());
    assert!(
        error.contains("fn f(x) = 1/x") && error.contains("1 + f(0)"),
        "{error}"
    );
}

#[test]
fn what_fails_changes_nothing() {
    let mut session = Session::new();
    session.set("word", "one").unwrap();
    assert!(session.set("for", 1).is_err() && session.set("a b", true).is_err());
    assert!(session.value("word = 2").is_err());
    session.canceller().cancel();
    assert!(session.evaluate("word = 3").unwrap_err().is_cancelled());
    assert_eq!(session.value("word").unwrap().as_text(), Some("one"));
}
