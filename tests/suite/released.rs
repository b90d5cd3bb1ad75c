//! The bytes that released versions gave, and that recipes rely on.

use sha2::{Digest, Sha256};

use crate::support::{Lab, project_file};

/// `tests/frozen/1/reduce.sha256` was written by the release itself. Each line holds a checksum and
/// the arguments of `reduce`.
#[test]
fn reduce_keeps_its_bytes() {
    let lab = Lab::new();
    for name in ["monotone", "satisfiable", "unsatisfiable"] {
        let path = project_file(&format!("examples/formulas/{name}.cnf"));
        lab.write(&format!("{name}.cnf"), std::fs::read(path).unwrap());
    }
    lab.run("generate formula --variables 40 --answer unsat --seed 1 -o planar.cnf").exits(0);
    lab.write("untidy.cnf", "p cnf 12 6\n1 2 3 4 5 0\n-1 0\n2 -2 0\n7 7 0\n9 -11 0\n0\n");
    lab.write("crossing.cnf", "1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 0 -1 -2 0");
    let pins = std::fs::read_to_string(project_file("tests/frozen/1/reduce.sha256")).unwrap();
    for (checksum, arguments) in pins.lines().map(|line| line.split_once(' ').unwrap()) {
        let instance = lab.run(&format!("reduce {arguments} -o -")).exits(0).out;
        let digits = Sha256::digest(instance).into_iter().map(|byte| format!("{byte:02x}"));
        assert_eq!(digits.collect::<Vec<_>>().concat(), checksum, "{arguments}");
    }
    assert_eq!(pins.lines().count(), 42);
}
