//! The values that some blend of known points matches or beats, as a polyhedron with its facets.
//! Points are added by the double description method.
//!
//! Its *generators* are the downward direction of each axis, and then the points.

use crate::tolerance::ON_FACET;

/// `normal·y ≤ height`, with a normal that is at least 0 and adds up to 1.
pub struct Facet {
    pub normal: Vec<f64>,
    pub height: f64,
    /// The generators on it, in ascending order.
    generators: Vec<usize>,
}

impl Facet {
    pub fn excess(&self, point: &[f64]) -> f64 {
        self.normal.iter().zip(point).map(|(a, y)| a * y).sum::<f64>() - self.height
    }
}

pub struct Hull {
    dimension: usize,
    /// `None` once a point has cut it off. The first is the facet at infinity.
    pub facets: Vec<Option<Facet>>,
    live: Vec<usize>,
    /// For each generator, its facets, some of them cut off.
    incident: Vec<Vec<usize>>,
}

impl Hull {
    pub fn new(point: &[f64]) -> Self {
        let dimension = point.len();
        let incident = vec![Vec::new(); dimension + 1];
        let mut hull = Self { dimension, facets: Vec::new(), live: Vec::new(), incident };
        hull.insert(Facet {
            normal: vec![0.0; dimension],
            height: 1.0,
            generators: (0..dimension).collect(),
        });
        for (k, height) in point.iter().enumerate() {
            let normal = (0..dimension).map(|axis| f64::from(u8::from(axis == k))).collect();
            let generators = (0..=dimension).filter(|generator| *generator != k).collect();
            hull.insert(Facet { normal, height: *height, generators });
        }
        hull
    }

    fn insert(&mut self, facet: Facet) {
        for generator in &facet.generators {
            self.incident[*generator].push(self.facets.len());
        }
        self.live.push(self.facets.len());
        self.facets.push(Some(facet));
    }

    pub fn add(&mut self, point: &[f64]) {
        let generator = self.incident.len();
        let mut cut = Vec::new();
        let mut touched = Vec::new();
        let mut new = Vec::new();
        for (index, facet) in self.live.iter().filter_map(|i| Some((*i, self.facets[*i].as_ref()?)))
        {
            let excess = facet.excess(point);
            if excess > ON_FACET {
                cut.push(index);
                new.extend(self.through_ridges(index, facet, point, generator));
            } else if excess >= -ON_FACET {
                touched.push(index);
            }
        }
        for facet in &touched {
            if let Some(facet) = &mut self.facets[*facet] {
                facet.generators.push(generator);
            }
        }
        self.incident.push(touched);
        let mut stale = vec![false; generator];
        for facet in cut.into_iter().filter_map(|index| self.facets[index].take()) {
            for generator in facet.generators {
                stale[generator] = true;
            }
        }
        for (facets, _) in self.incident.iter_mut().zip(stale).filter(|(_, is_stale)| *is_stale) {
            facets.retain(|facet| self.facets[*facet].is_some());
        }
        self.live.retain(|facet| self.facets[*facet].is_some());
        for facet in new {
            self.insert(facet);
        }
    }

    /// The facets through `point` and each ridge between `cut` and a facet that the point leaves.
    fn through_ridges(
        &self,
        index: usize,
        cut: &Facet,
        point: &[f64],
        generator: usize,
    ) -> Vec<Facet> {
        let neighbours = self.near(index, cut);
        let mut new = Vec::new();
        for (i, (other, shared)) in neighbours.iter().enumerate() {
            let room = -other.excess(point);
            // Two facets meet in a ridge exactly when no third holds all that they share.
            let holds_shared = |(j, (_, own)): (usize, &(&Facet, Vec<usize>))| {
                j != i
                    && own.len() >= shared.len()
                    && shared.iter().all(|g| own.binary_search(g).is_ok())
            };
            if room <= ON_FACET || neighbours.iter().enumerate().any(holds_shared) {
                continue;
            }
            let excess = cut.excess(point);
            let mut normal: Vec<f64> =
                cut.normal.iter().zip(&other.normal).map(|(a, b)| room * a + excess * b).collect();
            let total: f64 = normal.iter().sum();
            for weight in &mut normal {
                *weight /= total;
            }
            let height = normal.iter().zip(point).map(|(a, y)| a * y).sum();
            new.push(Facet {
                normal,
                height,
                generators: [shared.as_slice(), &[generator]].concat(),
            });
        }
        new
    }

    /// The other facets that share enough generators with this one for a ridge, with those generators.
    fn near(&self, index: usize, facet: &Facet) -> Vec<(&Facet, Vec<usize>)> {
        let needed = self.dimension - 1;
        // Such a facet lacks few of the generators, so it has one of any few more than that.
        let mut rarest = facet.generators.clone();
        crate::sorting::sort_by_key(&mut rarest, |generator| self.incident[*generator].len());
        rarest.truncate((facet.generators.len() + 1).saturating_sub(needed));
        let mut found = Vec::new();
        for (position, generator) in rarest.iter().enumerate() {
            for other in self.incident[*generator].iter().filter(|other| **other != index) {
                let Some(other) = &self.facets[*other] else { continue };
                let is_on = |generator: &&usize| other.generators.binary_search(generator).is_ok();
                let mut missing = facet.generators.iter().filter(|generator| !is_on(generator));
                let is_near = missing.nth(facet.generators.len() - needed).is_none();
                if is_near && !rarest[..position].iter().any(|earlier| is_on(&earlier)) {
                    found.push((other, facet.generators.iter().filter(is_on).copied().collect()));
                }
            }
        }
        found
    }

    /// Whether the point that was added as number `index` is the only generator on all its facets.
    pub fn is_vertex(&self, index: usize) -> bool {
        let own = self.incident[self.dimension + index].iter();
        let mut facets = own.filter_map(|facet| self.facets[*facet].as_ref());
        let Some(mut shared) = facets.next().map(|facet| facet.generators.clone()) else {
            return false;
        };
        for facet in facets {
            shared.retain(|generator| facet.generators.binary_search(generator).is_ok());
        }
        shared.len() == 1
    }
}
