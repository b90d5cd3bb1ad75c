//! Disjoint sets.

use crate::lists::Lists;

/// A partition of `0..n` whose classes can be merged.
#[derive(Debug, Clone)]
pub(crate) struct Partition {
    parent: Vec<usize>,
}

/// Some classes of a partition, each numbered from 0 as a problem of its own.
pub(crate) struct Components {
    /// The members of each, in order.
    pub members: Lists<usize>,
    /// For each member, its component, and its index in that.
    pub component_of: Vec<usize>,
    pub index_of: Vec<usize>,
}

impl Partition {
    pub fn new(n: usize) -> Self {
        Self { parent: (0..n).collect() }
    }

    pub fn len(&self) -> usize {
        self.parent.len()
    }

    /// The smallest member of the class of `element`.
    pub fn find(&mut self, mut element: usize) -> usize {
        while self.parent[element] != element {
            self.parent[element] = self.parent[self.parent[element]];
            element = self.parent[element];
        }
        element
    }

    /// Merges two classes, and tells whether they were different.
    pub fn merge(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parent[a.max(b)] = a.min(b);
        a != b
    }

    /// The number of classes and each element's class, numbered by their smallest members.
    pub fn classes(self) -> (usize, Vec<usize>) {
        let mut class = self.parent;
        let mut count = 0;
        for element in 0..class.len() {
            if class[element] == element {
                class[element] = count;
                count += 1;
            } else {
                class[element] = class[class[element]];
            }
        }
        (count, class)
    }

    /// The classes of the elements that are kept, by their smallest members. A class is kept whole or not at all.
    pub fn components(mut self, is_kept: &[bool]) -> Components {
        let kept = (0..self.len()).filter(|&element| is_kept[element]);
        let mut component_of = vec![0; self.len()];
        let mut index_of = vec![0; self.len()];
        let mut sizes = Vec::new();
        for element in kept.clone() {
            let first = self.find(element);
            if first == element {
                component_of[first] = sizes.len();
                sizes.push(0);
            }
            let component = component_of[first];
            component_of[element] = component;
            index_of[element] = sizes[component];
            sizes[component] += 1;
        }
        let members =
            Lists::grouped(sizes.len(), kept.map(|element| (component_of[element], element)));
        Components { members, component_of, index_of }
    }
}
