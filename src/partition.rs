//! Disjoint sets.

/// A partition of `0..n` whose classes can be merged.
#[derive(Debug, Clone)]
pub(crate) struct Partition {
    parent: Vec<usize>,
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
}
