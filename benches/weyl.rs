//! Weyl groups and symmetric groups beside LiE: `agreement` on seeded random cases, and `speed`.
//!
//! `cargo bench --bench weyl` runs both parts; name one to run only that. A number after `--` is another seed.

mod lie;
mod timing;

use std::process::ExitCode;

use fastrand::Rng;
use liescript::{Algebra, Error, Format, Interpreter};
use timing::{best_of, ours, peak_memory};

const ALGEBRAS: &str = "A2 A3 A4 A5 A7 B2 B3 B4 B5 C3 C4 C5 D4 D5 D6 G2 F4 E6 E7 E8 A2B2 G2A1A1";
const ROUNDS: usize = 10;

/// Puts our results in the form in which LiE prints them.
const PRELUDE: &str = "use weyl
    fn terms_of(pairs) = if len(pairs) == 0 { 0 } else { [(m, w) for (w, m) in pairs] }
    fn powers(p) = terms_of([([n], c) for (n, c) in enumerate(p) if c != 0])
    fn irreps_of(r) = terms_of([(labels(s), m) for (m, s) in terms(r)])
    fn in_roots(rows) = map(rows, root_coordinates)
    fn padded(p, n) = concat(p, [0 for _ in len(p)..n])";

/// One question in both languages. Its answer is rows of numbers, in any order.
struct Case {
    ours: String,
    theirs: String,
}

fn case(ours: String, theirs: String) -> Case {
    Case { ours, theirs }
}

/// The numbers of an answer, with a row for each closing bracket. A polynomial that is zero has none.
fn rows(answer: &str) -> Vec<Vec<String>> {
    let text: String = answer.split_whitespace().collect();
    let numbers = |row: &str| {
        let words = row.split(|c: char| !c.is_ascii_digit() && c != '-').filter(|word| !word.is_empty());
        words.map(String::from).collect::<Vec<_>>()
    };
    let is_zero = text == "0" || text.starts_with("0X");
    let mut rows: Vec<_> = text.split(']').map(numbers).filter(|row| !row.is_empty() && !is_zero).collect();
    rows.sort();
    rows
}

fn list<T: std::fmt::Debug>(length: usize, entry: impl FnMut() -> T) -> String {
    format!("{:?}", std::iter::repeat_with(entry).take(length).collect::<Vec<_>>())
}

fn partition(size: usize, rng: &mut Rng) -> Vec<usize> {
    let (mut rows, mut left) = (Vec::new(), size);
    while left > 0 {
        rows.push(rng.usize(1..=left.min(6)));
        left -= rows[rows.len() - 1];
    }
    rows.sort_by(|a, b| b.cmp(a));
    rows
}

fn weyl_cases(rank: usize, lie: &mut Interpreter, rng: &mut Rng) -> Result<Vec<Case>, Error> {
    let mut word = |lengths: std::ops::Range<usize>| list(rng.usize(lengths), || rng.usize(1..=rank));
    let (x, y, short, left, right) = (word(1..4), word(8..20), word(1..7), word(1..3), word(1..3));
    let (w, small) = (list(rank, || rng.i32(-4..5)), list(rank, || rng.i32(-2..3)));
    let mut root = || lie.eval(&format!("let all = roots(); root_coordinates(all[{} % len(all)])", rng.u16(..)));
    let (a, b, c) = (root()?, root()?, root()?);
    let (roots, t) = (format!("[{a}, {b}, {c}]"), list(rank, || rng.u8(..6)));
    let (toral, element) = (t.replace(']', ", 6]"), format!("[n / 6 for n in {t}]"));
    let labelled = format!("map({roots}, root_labels)");
    // LiE's closure can miss the sum of two short roots at right angles, as of [0,1] and [1,1] in B2.
    let has_short_roots =
        lie.eval("any([f in [\"B\", \"C\", \"F\"] for f in map(factors(), family)])")?.to_string() == "true";
    let closure = case(format!("in_roots(closed_system({labelled}))"), format!("closure({roots})"));
    let cases = [
        case(format!("reflect({w}, {y})"), format!("W_action({w},{y})")),
        case(format!("dominant({w})"), format!("dominant({w})")),
        case(format!("weyl_word({w})"), format!("W_word({w})")),
        case(format!("orbit_size({small})"), format!("W_orbit_size({small})")),
        case(format!("reduce_word({y})"), format!("canonical({y})")),
        case(
            format!("shortest_in_coset({left}, {y}, {right})"),
            format!("canonical(lr_reduce({left},{y},{right}))"),
        ),
        case(format!("if bruhat_leq({short}, {y}) {{ 2 }} else {{ 1 }}"), format!("1+Bruhat_leq({short},{y})")),
        case(format!("bruhat_below({y})"), format!("canonical(Bruhat_desc({y}))")),
        case(format!("powers(kazhdan_lusztig({x}, {y}))"), format!("KL_poly({x},{y})")),
        case(format!("powers(r_polynomial({x}, {y}))"), format!("R_poly({x},{y})")),
        case(format!("terms_of(demazure({small}, {short}))"), format!("Demazure({small},{short})")),
        case(format!("irreps_of(from_weights([({w}, 1)]))"), format!("alt_dom({w})")),
        case(format!("terms_of(dot_raise({w}, {short}))"), format!("alt_dom({w},{short})")),
        case(format!("reflection_matrix(root_labels({a}))"), format!("reflection({a})")),
        case(format!("in_roots(reflection_system({labelled}))"), format!("fundam({roots})")),
        case(format!("in_roots(fixed_roots([{element}]))"), format!("cent_roots({toral})")),
    ];
    Ok(cases.into_iter().chain((!has_short_roots).then_some(closure)).collect())
}

fn symmetric_cases(rng: &mut Rng) -> Vec<Case> {
    let n = rng.usize(2..16);
    let (p, q, r) = (partition(n, rng), partition(n, rng), partition(rng.usize(1..7), rng));
    let height = p.len() + r.len();
    let [wide_p, wide_r] = [&p, &r].map(|rows| [&rows[..], &vec![0; height - rows.len()]].concat());
    let mut order: Vec<usize> = (1..=n).collect();
    rng.shuffle(&mut order);
    let by_rows = "fn(t) = [filter(1..=len(t), fn(i) = n in t[i - 1])[0] for n in 1..=sum(map(t, len))]";
    vec![
        case(format!("sn_character({p:?}, {q:?})"), format!("sym_char({p:?},{q:?})")),
        case(
            format!("[sn_dim({p:?}), sn_class_size({q:?})]"),
            format!("n_tabl({p:?})\nprint(\",\")\nclass_ord({q:?})"),
        ),
        case(format!("transpose({p:?})"), format!("trans_part({p:?})")),
        case(
            format!(
                "terms_of([(padded(c, {n}), v) for (c, v) in zip(partitions({n}), sn_characters({p:?})) if v != 0])"
            ),
            format!("sym_char({p:?})"),
        ),
        case(
            format!("[(m, padded(s, {height})) for (m, s) in littlewood_richardson({p:?}, {r:?})]"),
            format!("LR_tensor({wide_p:?},{wide_r:?})"),
        ),
        case(format!("map(standard_tableaux({r:?}), {by_rows})"), format!("tableaux({r:?})")),
        case(format!("map(robinson_schensted({order:?}), {by_rows})"), format!("RS({order:?})")),
    ]
}

fn differing_cases(rng: &mut Rng) -> Result<usize, Error> {
    let (mut compared, mut differing, mut unanswered) = (0, 0, 0);
    for name in ALGEBRAS.split(' ') {
        let (algebra, mut lie) = (name.parse::<Algebra>()?, Interpreter::new());
        lie.set_algebra(&algebra);
        lie.set_format(Format::Ascii);
        lie.eval(PRELUDE)?;
        let mut cases = vec![
            case("exponents()".into(), "exponents".into()),
            case("longest_word()".into(), "canonical(long_word)".into()),
        ];
        for _ in 0..ROUNDS {
            cases.extend(weyl_cases(algebra.rank(), &mut lie, rng)?);
            cases.extend(symmetric_cases(rng));
        }
        for Case { ours, theirs } in cases {
            let answer = lie::run(name, &theirs).unwrap_or_default();
            if answer.contains("stdin") {
                unanswered += 1;
                continue;
            }
            // LiE writes an empty matrix as `null(0,2)`.
            let expected = if answer.contains("null") { Vec::new() } else { rows(&answer) };
            compared += 1;
            if rows(&lie.eval(&ours)?.to_string()) != expected {
                differing += 1;
                println!("{name}: {ours} differs from {theirs}");
            }
        }
    }
    println!("{compared} cases: {differing} differ from LiE. It had no answer to {unanswered} more.");
    Ok(differing)
}

fn agreement() -> Result<(), String> {
    let mut rng = Rng::with_seed(std::env::args().find_map(|word| word.parse().ok()).unwrap_or(1));
    match differing_cases(&mut rng).map_err(|error| error.to_string())? {
        0 => Ok(()),
        _ => Err("LiE has other answers".into()),
    }
}

fn speed() -> Result<(), String> {
    println!("| Work | ms | Peak MB | LiE, ms | Ratio |\n|---|--:|--:|--:|--:|");
    for [name, algebra, source, theirs] in timing::rows(include_str!("weyl.tsv"))? {
        let arguments = ["-a", algebra, "-e", source];
        let (time, answer) = ours(3, &arguments);
        let program = format!("maxobjects 4000000\n{theirs}");
        let peer = if theirs == "-" { None } else { best_of(1, || lie::run(algebra, &program)) };
        let against = peer.as_ref().map_or("- | -".into(), |(peer, _)| format!("{peer:.0} | {:.0}", peer / time));
        println!("| {name} | {time:.0} | {} | {against} |", peak_memory(&arguments));
        if let Some((_, expected)) = peer.filter(|(_, expected)| *expected != answer) {
            return Err(format!("{name}: {answer:?}, but LiE has {expected:?}"));
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    if lie::run("A1", "1").is_none() {
        println!("LiE is not installed, so nothing was compared.");
        return ExitCode::SUCCESS;
    }
    timing::run_parts(&[("agreement", agreement), ("speed", speed)])
}
