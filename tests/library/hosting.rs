//! What a long-lived host relies on: limits on everything, and nothing that piles up.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use liescript::system::{Clock, Files, Memory, System, Threads};
use liescript::{Algebra, ErrorKind, Interpreter, Kind, Limits, Rep};

const HUGE: &str = "[2,2,2,2,2,2,2,2] of E8";

fn limited(change: impl FnOnce(&mut Limits)) -> Interpreter {
    let (mut lie, mut limits) = (Interpreter::new(), Limits::default());
    change(&mut limits);
    lie.set_limits(limits);
    lie
}

/// As a clock it gains a second, and as a probe a megabyte, each time that it is read.
#[derive(Clone, Default)]
struct Counter(Arc<AtomicUsize>);

impl Counter {
    fn next(&self) -> usize {
        self.0.fetch_add(1, Relaxed)
    }
}

impl Clock for Counter {
    fn now(&self) -> Duration {
        Duration::from_secs(self.next() as u64)
    }
}

impl Memory for Counter {
    fn used(&self) -> usize {
        self.next() << 20
    }

    fn spare(&self) -> usize {
        10 << 20
    }
}

impl Threads for Counter {
    fn count(&self, _: Option<usize>) -> usize {
        3
    }

    fn spawn(&self, task: Box<dyn FnOnce() + Send>) -> io::Result<()> {
        self.next();
        std::thread::Builder::new().spawn(task).map(drop)
    }
}

/// Every file has this text.
struct Shelf(&'static str);

impl Files for Shelf {
    fn open(&self, _: &Path) -> io::Result<Box<dyn io::Read + '_>> {
        Ok(Box::new(self.0.as_bytes()))
    }

    fn write(&self, _: &Path, _: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }
}

#[test]
fn the_system_is_the_one_that_is_handed_in() {
    let mut lie = limited(|limits| limits.timeout = Some(Duration::from_secs(3600)));
    lie.set_system(System::bare().with_clock(Counter::default()));
    assert_eq!(lie.eval("while true {}").unwrap_err().kind(), ErrorKind::Timeout);
    lie.set_system(System::bare().with_memory(Counter::default()));
    assert_eq!(lie.eval("while true {}").unwrap_err().kind(), ErrorKind::Memory);
    assert_eq!(lie.eval("SU(300)").unwrap_err().kind(), ErrorKind::Limit);

    let (threads, square) = (Counter::default(), "distinct([1,1,1,1,1,1,0]^2 of E7)");
    lie.set_system(System::bare().with_threads(threads.clone()));
    let shared = lie.eval(square).unwrap().to_integer();
    lie.set_system(System::bare());
    // The caller's thread is the third.
    assert_eq!((lie.eval(square).unwrap().to_integer(), threads.next()), (shared, 2));
    lie.allow_files(true);
    assert_eq!(lie.eval("use \"any.lie\"").unwrap_err().kind(), ErrorKind::File);
}

#[test]
fn with_no_clock_a_timeout_goes_by_the_work() {
    let mut lie = limited(|limits| limits.timeout = Some(Duration::from_millis(5)));
    lie.set_system(System::bare());
    assert_eq!(lie.eval("while true {}").unwrap_err().kind(), ErrorKind::Timeout);
}

#[test]
fn direct_calls_parsing_and_host_functions_meet_the_limits() {
    let mut lie = limited(|limits| limits.timeout = Some(Duration::from_millis(50)));
    let huge: Rep = HUGE.parse().unwrap();
    assert_eq!(lie.scope(|| huge.sym(2)).unwrap_err().kind(), ErrorKind::Timeout);
    assert_eq!(lie.scope(|| format!("({HUGE})^2").parse::<Rep>()).unwrap_err().kind(), ErrorKind::Timeout);
    assert_eq!(lie.scope(|| Interpreter::new().eval("while true {}")).unwrap_err().kind(), ErrorKind::Timeout);
    lie.add_typed_function("square", &[("r", Kind::Rep)], |arguments| {
        Ok(arguments[0].to_rep().unwrap().power(2)?.into())
    });
    assert_eq!(lie.eval(&format!("square({HUGE})")).unwrap_err().kind(), ErrorKind::Timeout);
    assert!(lie.eval("square(1, 2)").unwrap_err().to_string().contains("takes 1 argument"));
}

#[test]
fn display_meets_the_limits_of_its_interpreter() {
    let mut lie = limited(|limits| limits.timeout = Some(Duration::from_millis(100)));
    let value = lie.eval("let l = [sym(9, 27 of SU(3))]; for _ in 0..20 { l = [l, l] }; l");
    assert!(value.map_or_else(|error| error.to_string(), |value| value.to_string()).contains("time limit"));
}

#[test]
fn parsing_runs_no_program() {
    assert_eq!("if true { while true {} }".parse::<Algebra>().unwrap_err().kind(), ErrorKind::Syntax);
    assert_eq!(
        "[1 for a in 0..9999 for b in 0..9999 if false]".parse::<Algebra>().unwrap_err().kind(),
        ErrorKind::Limit
    );
    assert_eq!("sum([sym(n, 3) for n in 0..3]) of SU(3)".parse::<Rep>().unwrap().to_string(), "1 ⊕ 3 ⊕ 6");
}

#[test]
fn an_observer_may_name_reps_of_the_algebra_at_work() {
    let (e6, calls) = ("E6".parse::<Algebra>().unwrap(), Counter::default());
    let (mut lie, rep, counter) =
        (Interpreter::new(), e6.irrep_from_labels(&[0, 1, 0, 0, 0, 1]).unwrap(), calls.clone());
    lie.set_algebra(&e6);
    lie.on_progress(move |_| {
        counter.next();
        assert_eq!(rep.to_string(), "1̅7̅2̅8̅");
    });
    lie.eval("name([3,3,3,3,3,3])").unwrap();
    assert!(calls.next() > 2);
}

#[test]
fn a_panic_in_a_hosts_function_is_rolled_back() {
    let mut lie = Interpreter::new();
    lie.add_function("burst", |_| panic!("in the host"));
    lie.eval("algebra SU(3); let n = 1").unwrap();
    assert!(catch_unwind(AssertUnwindSafe(|| lie.eval("algebra G2; n = 2; let m = 3; burst()"))).is_err());
    assert_eq!(
        (lie.eval("[n, dim()]").unwrap().to_string(), lie.variables()),
        ("[1, 8]".into(), vec!["burst".into(), "n".into()])
    );
    assert_eq!(lie.eval("use spin; n = 5; let k = 1; 1/0").unwrap_err().undone(), ["k", "n", "use"]);
}

#[test]
fn a_module_is_freed_once_nothing_reaches_it() {
    let (mut lie, alive) = (Interpreter::new(), Arc::new(()));
    lie.set_system(
        System::bare().with_files(Shelf("let _kept = []\nfn keep(x) { _kept = push(_kept, x); len(_kept) }")),
    );
    lie.allow_files(true);
    // Each run of the module is left as the only owner of a host's function, which holds a share of `alive`.
    let load = |lie: &mut Interpreter| {
        let share = alive.clone();
        lie.add_function("token", move |_| Ok((Arc::strong_count(&share) as i64).into()));
        lie.eval("use \"m.lie\"; keep(token); token = 0; [keep]").unwrap()
    };
    let held = load(&mut lie);
    (0..20).for_each(|_| drop(load(&mut lie)));
    assert_eq!(Arc::strong_count(&alive), 3);
    lie.set("old", held);
    assert_eq!(lie.eval("old[0](1); old = 0; ans").unwrap().to_integer(), Some(2.into()));
    lie.clear_caches();
    assert_eq!(Arc::strong_count(&alive), 2);
}

#[test]
fn caches_can_be_cleared_and_bounded() {
    let (mut lie, product) = (Interpreter::new(), "name(1728 x 351 of E6)");
    let first = lie.eval(product).unwrap().to_string();
    assert!(lie.cache_bytes() > 1000);
    lie.clear_caches();
    assert_eq!(lie.cache_bytes(), 0);
    let mut lie = limited(|limits| limits.max_cache = Some(1000));
    assert_eq!((lie.eval(product).unwrap().to_string(), lie.cache_bytes()), (first, 0));
}
