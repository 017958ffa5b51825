use std::cell::Cell;
use std::collections::BTreeMap;

use proptest::sample::{select, subsequence};

use super::{Chambers, Projection};
use crate::algebra::{Algebra, CartanType, Family, Simple};
use crate::branching::maximal_subalgebras;
use crate::budget::Budget;
use crate::rep::testing::{check, labels, small_types};
use crate::rep::{Character, Irrep, Rep, Tally, Term};

#[test]
fn cosets_and_chambers_find_the_same_dominant_weights_as_listing_all() {
    let (budget, by_chambers) = (&Budget::eagerly_parallel(2), Cell::new(0));
    let as_map =
        |tally: Tally| tally.iter().map(|(key, count)| (key.to_vec(), count.clone())).collect::<BTreeMap<_, _>>();
    for simple in small_types().map(Simple::new) {
        check(simple.ty, 1, labels(&simple, 40_000), |labels| {
            let character = Character::of_irrep(&simple, &labels, budget).unwrap();
            for embedding in maximal_subalgebras(&Algebra::from_simple(&simple), budget).unwrap() {
                let (inner, rows) = (embedding.inner(), &embedding.block(0..simple.rank()).unwrap().rows);
                let projection = Projection { simple: &simple, rows, inner };
                let plain = as_map(projection.by_listing(&character, budget).unwrap());
                assert_eq!(
                    as_map(projection.by_cosets(&character, budget).unwrap()),
                    plain,
                    "{inner} in {}",
                    simple.ty
                );
                if let Some(chambers) = Chambers::new(&projection, 3000, budget).unwrap() {
                    assert_eq!(
                        as_map(chambers.dominant_images(&character, budget).unwrap()),
                        plain,
                        "{inner} in {}",
                        simple.ty
                    );
                    by_chambers.set(by_chambers.get() + 1);
                }
            }
        });
    }
    let by_chambers = by_chambers.get();
    assert!(by_chambers > 100, "only {by_chambers} cases had few enough chambers");
}

#[test]
fn tensors_branch_through_the_defining_irrep_as_their_weights_do() {
    let budget = &Budget::default();
    for family in [Family::A, Family::B, Family::C, Family::D] {
        let simple = Simple::new(CartanType::new(family, 8));
        let outer = Algebra::from_simple(&simple);
        let embeddings = maximal_subalgebras(&outer, budget).unwrap();
        let small = [
            [4, 0, 0, 0, 0, 0, 0, 0],
            [1, 1, 0, 0, 0, 0, 0, 0],
            [0, 2, 0, 0, 0, 0, 0, 0],
            [1, 0, 1, 0, 0, 0, 0, 0],
        ];
        let mixed =
            [[1, 0, 0, 0, 0, 0, 1, 1], [2, 0, 0, 0, 0, 0, 0, 2]].into_iter().filter(|_| family == Family::A);
        let tensors: Vec<_> = small.into_iter().chain(mixed).collect();
        check(simple.ty, 8, (select(embeddings), subsequence(tensors, 1..3)), |(embedding, chosen)| {
            let term = |labels: &[i32; 8]| Term::new(Irrep::uncharged(labels), 2.into());
            let rep = Rep::new(&outer, chosen.iter().map(term).collect());
            let own = Rep::irreducible(&outer, Irrep::uncharged(&simple.fundamental_weight(0)));
            let defining = embedding.branch(&own, budget).unwrap();
            assert!(!super::tensors::is_cheaper(&simple, rep.terms()));
            let expected = embedding.branch(&rep, budget).unwrap();
            assert_eq!(super::tensors::restrict(&outer, rep.terms(), &defining, budget).unwrap(), expected);
        });
    }
}
