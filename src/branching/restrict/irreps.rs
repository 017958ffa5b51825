//! From the dominant weights of a rep of H to its irreps.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::algebra::{Algebra, Labels, Rational, Simple, whole};
use crate::budget::{Budget, Run};
use crate::rep::{Character, Irrep, Rep, Tally, Term, decompose};

/// The weights of one simple factor that go with one weight of the others, as one flat list.
#[derive(Default)]
struct Group {
    weights: Vec<i32>,
    counts: Vec<BigInt>,
}

impl Group {
    fn decompose(&self, simple: &Simple, budget: &Budget) -> Run<Vec<Term>> {
        if self.weights.iter().all(|&label| label == 0) {
            return Ok(self
                .counts
                .iter()
                .map(|count| Term::new(Irrep::uncharged(&self.weights), count.clone()))
                .collect());
        }
        decompose(simple, &Character::new(simple, self.weights.clone(), self.counts.clone(), budget)?, budget)
    }
}

/// Half the time of a large character goes to its orbits, so groups of about one size share that work.
fn decompose_each(simple: &Simple, groups: &[Group], budget: &Budget) -> Run<Vec<Vec<Term>>> {
    let rank = simple.rank();
    let largest = groups.iter().map(|group| group.counts.len()).max().unwrap_or(0);
    let shares = |group: &&Group| rank >= 4 && group.counts.len() >= (largest / 4).max(8);
    let mut all = Tally::new(rank);
    for group in groups.iter().filter(shares) {
        budget.tick(4 * group.counts.len())?;
        for (weight, count) in group.weights.chunks_exact(rank).zip(&group.counts) {
            all.add(weight, &count.abs(), budget)?;
        }
    }
    let union =
        Character::new(simple, all.iter().flat_map(|(weight, _)| weight).copied().collect(), all.counts, budget)?;
    let one = |group: &Group| {
        if !shares(&group) {
            return group.decompose(simple, budget);
        }
        let mut counts = vec![BigInt::ZERO; union.len()];
        for (weight, count) in group.weights.chunks_exact(rank).zip(&group.counts) {
            counts[all.index.find(weight).expect("the union has each weight")] = count.clone();
        }
        decompose(simple, &union.with_multiplicities(counts), budget)
    };
    let weights = groups.iter().map(|group| group.counts.len()).sum::<usize>();
    budget.map(groups, 20 + weights * rank.min(8).pow(3) / groups.len().max(1), one)
}

/// The sum of irreps of `inner` that has these dominant weights, found one simple factor at a time.
pub fn into_irreps(dominant: &Tally, inner: &Algebra, units: &[Rational], budget: &Budget) -> Run<Rep> {
    let mut entries: Vec<(Labels, BigInt)> =
        dominant.iter().map(|(key, count)| (key.into(), count.clone())).collect();
    // The small factors go first. What is left of the others is then often less.
    let mut parts: Vec<_> = inner.parts().iter().collect();
    parts.sort_by_key(|part| part.simple.ty.dimension());
    for part in parts {
        let mut by_rest: BTreeMap<Labels, Group> = BTreeMap::new();
        for (mut key, count) in entries.drain(..).filter(|(_, count)| !count.is_zero()) {
            budget.tick(20)?;
            let own = Labels::from_slice(&key[part.nodes.clone()]);
            key[part.nodes.clone()].fill(0);
            let Group { weights, counts } = by_rest.entry(key).or_default();
            weights.extend_from_slice(&own);
            counts.push(count);
        }
        let (keys, groups): (Vec<Labels>, Vec<Group>) = by_rest.into_iter().unzip();
        for (mut key, terms) in keys.into_iter().zip(decompose_each(&part.simple, &groups, budget)?) {
            for Term { irrep, multiplicity: count } in terms {
                key[part.nodes.clone()].copy_from_slice(&irrep.labels);
                entries.push((key.clone(), count));
            }
        }
    }
    let term = |(key, count): (Labels, BigInt)| {
        let (labels, charges) = key.split_at(inner.label_count());
        Term::new(
            Irrep {
                labels: labels.into(),
                charges: charges.iter().zip(units).map(|(&q, unit)| unit * whole(q)).collect(),
            },
            count,
        )
    };
    Ok(Rep::new(inner, entries.into_iter().map(term).collect()))
}
