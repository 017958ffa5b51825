//! The weights of a character of G that project to dominant weights of H.

use num_bigint::BigInt;

use crate::algebra::{Algebra, Cosets, NodeSet, Simple};
use crate::branching::frame::Row;
use crate::budget::{Budget, Run, Share};
use crate::limits;
use crate::rep::{Character, Tally};

/// One step with up to this many cosets costs less than the several smaller steps that would replace it.
const FEW_COSETS: usize = 3000;

/// The projection from one simple factor of G.
pub struct Projection<'a> {
    pub simple: &'a Simple,
    pub rows: &'a [Row],
    /// H. The rows give its labels, and then its charges in some unit.
    pub inner: &'a Algebra,
}

/// Orbits of a parabolic subgroup, with their multiplicities. Those that will project alike count as one.
struct Orbits {
    tally: Tally,
    /// A weight of each, as one flat list.
    weights: Vec<i32>,
}

impl Orbits {
    #[inline]
    fn add(&mut self, key: &[i32], count: &BigInt, weight: &[i32], budget: &Budget) -> Run<()> {
        if self.tally.add(key, count, budget)? {
            self.weights.extend_from_slice(weight);
        }
        Ok(())
    }
}

/// One step of [`Projection::by_cosets`].
struct Sieve {
    cosets: Cosets,
    ceilings: Vec<Vec<i32>>,
    rows: Vec<Vec<i32>>,
    /// The nodes of the smaller subgroup that still need splitting.
    key_nodes: Vec<usize>,
}

fn narrowed(rows: &[Row]) -> Vec<Vec<i32>> {
    rows.iter().map(|row| row.iter().map(|&entry| entry as i32).collect()).collect()
}

/// The true value is a label of the image of some weight, which `check_range` has bounded. So wrapping is exact.
#[inline(always)]
fn value(row: &[i32], weight: &[i32]) -> i32 {
    row.iter().zip(weight).fold(0, |sum, (entry, &label)| entry.wrapping_mul(label).wrapping_add(sum))
}

impl Sieve {
    fn split(&self, orbits: &Orbits, share: Share, rank: usize, budget: &Budget) -> Run<Orbits> {
        let mut key = vec![0; self.rows.len() + self.key_nodes.len()];
        let mut smaller = Orbits { tally: Tally::new(key.len()), weights: Vec::new() };
        let (mut ceilings, mut scratch) = (self.ceilings.iter().collect::<Vec<_>>(), self.cosets.scratch());
        for place in share.range_of(orbits.tally.counts.len()) {
            budget.tick(self.cosets.count() * (1 + rank / 4))?;
            self.cosets.split(&orbits.weights[place * rank..][..rank], &mut scratch, |image| {
                if let Some(failed) = ceilings.iter().position(|ceiling| value(ceiling, image) < 0) {
                    // The test that failed is the likeliest to fail next.
                    ceilings.swap(0, failed);
                    return Ok(());
                }
                let (projected, labels) = key.split_at_mut(self.rows.len());
                projected.iter_mut().zip(&self.rows).for_each(|(entry, row)| *entry = value(row, image));
                labels.iter_mut().zip(&self.key_nodes).for_each(|(label, &node)| *label = image[node]);
                smaller.add(&key, &orbits.tally.counts[place], image, budget)
            })?;
        }
        Ok(smaller)
    }
}

impl Projection<'_> {
    pub(super) fn check_range(&self, character: &Character) -> Run<()> {
        let stretch =
            self.rows.iter().map(|row| row.iter().map(|entry| entry.unsigned_abs()).sum()).max().unwrap_or(0u64);
        limits::LABEL.check(stretch.saturating_mul(character.label_bound).try_into().unwrap_or(usize::MAX))
    }

    /// The images of all weights, one by one, that pass `keep`.
    pub fn of_every_weight(
        &self,
        character: &Character,
        keep: impl Fn(&[i32]) -> bool,
        budget: &Budget,
    ) -> Run<Tally> {
        self.check_range(character)?;
        let (mut tally, mut orbit, mut image) = (Tally::new(self.rows.len()), Vec::new(), vec![0; self.rows.len()]);
        for (dominant, count) in character.iter() {
            orbit.clear();
            self.simple.extend_with_orbit(dominant, &mut orbit, budget)?;
            for weight in orbit.chunks_exact(self.simple.rank()) {
                image.fill(0);
                for (node, &label) in weight.iter().enumerate().filter(|&(_, &label)| label != 0) {
                    image.iter_mut().zip(self.rows).for_each(|(sum, row)| *sum += label * row[node] as i32);
                }
                if keep(&image) {
                    tally.add(&image, count, budget)?;
                }
            }
        }
        Ok(tally)
    }

    /// The dominant images, found by splitting orbits into those of ever smaller parabolic subgroups. Orbits that
    /// will project alike are merged, and one that holds no dominant image is dropped whole.
    pub fn by_cosets(&self, character: &Character, budget: &Budget) -> Run<Tally> {
        let (simple, rank) = (self.simple, self.simple.rank());
        let is_unit =
            |row: &Row, node: usize| row[node] == 1 && row.iter().filter(|&&entry| entry != 0).count() == 1;
        let shared: NodeSet = (0..rank)
            .filter(|&node| self.rows[..self.inner.label_count()].iter().any(|row| is_unit(row, node)))
            .collect();
        let tally = Tally { counts: character.multiplicities.clone(), ..Tally::new(0) };
        let mut orbits = Orbits { tally, weights: character.flat_weights().to_vec() };
        let mut open = self.unsettled(NodeSet::all(rank), shared);
        loop {
            let removed = self.next_to_remove(open, shared);
            let inner = removed.map_or(open, |node| open.without(node));
            let cosets = Cosets::new(simple, open, inner, budget)?;
            open = self.unsettled(inner, shared);
            // Each gives the largest value that a label of H takes on what is left of an orbit.
            let mut ceilings = self.rows[..self.inner.label_count()].to_vec();
            ceilings.chunks_mut(1).for_each(|row| drop(simple.normalise_coweights(row, open)));
            let sieve = Sieve {
                cosets,
                ceilings: narrowed(&ceilings),
                rows: narrowed(self.rows),
                key_nodes: open.iter().collect(),
            };
            let work = orbits.tally.counts.len().saturating_mul(sieve.cosets.count() * (1 + rank / 4));
            let parts = budget.share_with_tables(work, |share| sieve.split(&orbits, share, rank, budget))?;
            let mut parts = parts.into_iter();
            orbits = parts.next().expect("there is one share at least");
            for part in parts {
                for ((key, count), weight) in part.tally.iter().zip(part.weights.chunks_exact(rank)) {
                    budget.tick(4)?;
                    orbits.add(key, count, weight, budget)?;
                }
            }
            if sieve.key_nodes.is_empty() {
                return Ok(orbits.tally);
            }
        }
    }

    /// The connected parts of `nodes` that still need splitting. Where a whole part is `shared` with H, the only
    /// weight of an orbit that can be dominant for H is the dominant one.
    fn unsettled(&self, nodes: NodeSet, shared: NodeSet) -> NodeSet {
        let mut frontier: Vec<usize> = nodes.iter().filter(|&node| !shared.contains(node)).collect();
        let mut found = NodeSet::default();
        while let Some(node) = frontier.pop() {
            if nodes.contains(node) && !found.contains(node) {
                found = found.with(node);
                frontier.extend(self.simple.bonds[node].iter().map(|&(neighbour, _)| neighbour));
            }
        }
        found
    }

    /// A node that H lacks if that is cheap, since then the splitting ends sooner; else the cheapest end node.
    fn next_to_remove(&self, open: NodeSet, shared: NodeSet) -> Option<usize> {
        let is_end = |node: usize| {
            self.simple.bonds[node].iter().filter(|&&(neighbour, _)| open.contains(neighbour)).count() <= 1
        };
        let candidates =
            open.iter().filter(|&node| is_end(node) || (self.simple.rank() <= 8 && !shared.contains(node)));
        candidates.min_by_key(|&node| {
            let cosets = self.simple.coset_count(open, open.without(node));
            (shared.contains(node) || cosets > FEW_COSETS.into(), cosets)
        })
    }

    /// The dominant images, by the plainest method.
    pub fn by_listing(&self, character: &Character, budget: &Budget) -> Run<Tally> {
        self.of_every_weight(
            character,
            |image| image[..self.inner.label_count()].iter().all(|&label| label >= 0),
            budget,
        )
    }
}
