//! What is measured.

/// A name and arguments. Those before a `;` prepare an input, and are not timed.
/// `@PATH` is a file of the corpus, or all files in a folder of it.
pub const ROWS: &[(&str, &str)] = &[
    ("dispersive: office of 1,600 vertices", "solve dispersive @offices/general_1600_1.graphml.xz"),
    ("dispersive: 2,344 polygons, one thread", "solve dispersive --threads 1 @offices @salzburg"),
    (
        "dispersive: office, 10^5 vertices",
        "generate office --vertices 100000 --hole-ratio 95 -o in.json; solve dispersive in.json",
    ),
    (
        "dispersive: orthogonal, 10^5 vertices",
        "generate polygon --vertices 100000 --orthogonal -o in.json; solve dispersive in.json",
    ),
    (
        "dispersive: office, 10^6 vertices",
        "generate office --vertices 1000000 --hole-ratio 95 -o in.json; solve dispersive in.json",
    ),
    (
        "dispersive: orthogonal, 10^6 vertices",
        "generate polygon --vertices 1000000 --orthogonal -o in.json; solve dispersive in.json",
    ),
    (
        "simple-3: 10^5 vertices",
        "generate polygon --vertices 100000 --orthogonal -o in.json; solve dispersive in.json --algorithm simple-3",
    ),
    (
        "office-3: 10^5 vertices",
        "generate office --vertices 100000 --hole-ratio 95 -o in.json; solve dispersive in.json --algorithm office-3",
    ),
    (
        "office-2: 10^5 vertices",
        "generate office --vertices 100000 --hole-ratio 95 -o in.json; solve dispersive in.json --algorithm office-2",
    ),
    (
        "tree-dp: 10^4 cells, 16,000 vertices",
        "generate polyomino --cells 10000 --class tree -o in.json; solve dispersive in.json --algorithm tree-dp",
    ),
    (
        "office-dp: 10^4 vertices",
        "generate office --vertices 10004 --independent -o in.json; solve dispersive in.json --algorithm office-dp",
    ),
    (
        "fewest guards: office of 1,600 vertices",
        "solve dispersive @offices/general_1600_1.graphml.xz --objective fewest",
    ),
    ("claims: all", "claims"),
    ("generate: office, 10^6 vertices", "generate office --vertices 1000000 --hole-ratio 95"),
    ("generate: office, 10^6 vertices, one hole", "generate office --vertices 1000000"),
    ("generate: polyomino, 10^6 cells", "generate polyomino --cells 1000000"),
    ("generate: tree polyomino, 10^6 cells", "generate polyomino --cells 1000000 --class tree"),
    ("generate: polygon, 10^6 vertices", "generate polygon --vertices 1000000"),
    ("generate: orthogonal, 10^6 vertices", "generate polygon --vertices 1000000 --orthogonal"),
    ("generate: 2-opt, 10^4 vertices", "generate polygon --vertices 10000 --method 2-opt"),
    ("generate: formula, 10^5 variables", "generate formula --variables 100000 --answer unsat"),
    ("enumerate: fixed, 15 cells", "enumerate --cells 15 --count"),
    ("corpus: 1,600 offices", "corpus offices -o corpus"),
    ("verify: 1,000 formulas, dispersive-thin-4", "verify --random 1000 --to dispersive-thin-4"),
    (
        "verify: 1,000 formulas, dispersive-office-eps",
        "verify --random 1000 --to dispersive-office-eps",
    ),
    ("verify: 1,000 formulas, dispersive-gap", "verify --random 1000 --to dispersive-gap"),
    (
        "verify: 1,000 formulas, dispersive-thin-5-described",
        "verify --random 1000 --to dispersive-thin-5-described",
    ),
    ("verify: 1,000 formulas, dispersive-cells", "verify --random 1000 --to dispersive-cells"),
    ("verify: 1,000 formulas, rooks", "verify --random 1000 --to rooks"),
    ("verify: 1,000 formulas, queens", "verify --random 1000 --to queens"),
    ("verify: 1,000 formulas, cell-rectangles", "verify --random 1000 --to cell-rectangles"),
    ("verify: 1,000 formulas, most-queens", "verify --random 1000 --to most-queens"),
    (
        "verify: 2,000 variables, unsat, thin-4",
        "generate formula --variables 2000 --answer unsat -o in.cnf; verify in.cnf --to dispersive-thin-4",
    ),
    (
        "verify: uf20-01, planarized compactly, thin-4",
        "verify @formulas/uf20-01.cnf --planarize=compact --to dispersive-thin-4",
    ),
    ("verify: 200 formulas, khop-loop, k = 1", "verify --random 200 --to khop-loop -k 1"),
    ("verify: 200 formulas, khop-thin, k = 6", "verify --random 200 --to khop-thin -k 6"),
    ("verify: 50 variables, sat, khop-thin", "verify --to khop-thin @formulas/planar-50.sat.cnf"),
    (
        "verify: 50 variables, unsat, khop-thin",
        "verify --to khop-thin @formulas/planar-50.unsat.cnf",
    ),
    (
        "khop: tree, 10^6 cells, k = 2",
        "generate polyomino --cells 1000000 --class tree -o in.txt; solve khop in.txt --algorithm tree -k 2",
    ),
    (
        "khop: tree, 10^6 cells, k = 1000",
        "generate polyomino --cells 1000000 --class tree -o in.txt; solve khop in.txt --algorithm tree -k 1000",
    ),
    (
        "khop: thin-4approx, 10^6 cells, k = 2",
        "generate polyomino --cells 1000000 --class simple,2-thin -o in.txt; solve khop in.txt --algorithm thin-4approx -k 2",
    ),
    (
        "khop: thin-4approx, 10^6 cells, k = 1000",
        "generate polyomino --cells 1000000 --class simple,2-thin -o in.txt; solve khop in.txt --algorithm thin-4approx -k 1000",
    ),
    (
        "vertex-guards: 2,500 vertices",
        "solve vertex-guards @vertex-guards/randsimple-2500-12.pol.xz",
    ),
    (
        "vertex-guards: 10^5 vertices, 1,000 holes",
        "generate polygon --vertices 100000 --holes 1000 -o in.json; solve vertex-guards in.json",
    ),
    ("contiguous: 600 vertices", "solve contiguous @agplib/randsimple-600-1.pol"),
    (
        "contiguous: 10^5 vertices",
        "generate polygon --vertices 100000 -o in.json; solve contiguous in.json",
    ),
    ("contiguous: round room, 10^5 vertices", "solve contiguous round-100000.json"),
    ("rooks: random-32-32-20", "solve rooks @maps/random-32-32-20.map"),
    ("queens: maze-32-32-2", "solve queens @maps/maze-32-32-2.map"),
    ("most-queens: den312d", "solve most-queens @maps/den312d.map"),
    ("cell-rectangles: den312d", "solve cell-rectangles @maps/den312d.map"),
    ("search: kit for cell-rectangles", "gadget search --rule cell-rectangles -o kit"),
    ("search: kit for rooks", "gadget search --rule rooks -o kit"),
    ("search: kit for queens", "gadget search --rule queens -o kit"),
    ("search: kit for 3 hops", "gadget search -k 3 -o kit"),
    ("search: kit for most-queens", "gadget search --rule most-queens -o kit"),
    ("search: kit for dispersion 60", "gadget search --dispersion 60 -o kit"),
    ("search: thin kit, dispersion 4", "gadget search --dispersion 4 -o kit"),
    ("search: thin kit, dispersion 5", "gadget search --dispersion 5 -o kit"),
    ("search: office kit, dispersion 4", "gadget search --dispersion 4 --class office -o kit"),
];

/// As [`ROWS`], with a size for `#`. Each is run at that size and at ten times it.
pub const GROWTH: &[(&str, &str, u32)] = &[
    ("growth: generate parity", "generate formula --class parity --variables #", 20_000),
    ("growth: generate mutilated", "generate formula --class mutilated --variables #", 20_000),
    ("growth: generate planted khop", "generate planted --rule khop --guards #", 2_000),
    ("growth: generate planted rooks", "generate planted --rule rooks --guards #", 4_000),
    ("growth: generate planted dispersive", "generate planted --rule dispersive --guards #", 1_000),
    ("growth: generate inflate-cut", "generate ogon --method inflate-cut --vertices #", 20_000),
    ("growth: generate inflate-paste", "generate ogon --method inflate-paste --vertices #", 20_000),
    ("growth: generate koch", "generate koch --vertices #", 40_000),
    ("growth: generate spike", "generate spike --vertices #", 40_000),
    ("growth: generate octagonal", "generate salzburg --vertices #", 40_000),
    ("growth: generate percolation", "generate polyomino --percolation 60 --cells #", 50_000),
    ("growth: generate min-area", "generate family min-area --vertices #", 40_000),
    ("growth: generate office", "generate office --vertices # --hole-ratio 95", 40_000),
    ("growth: generate polyomino", "generate polyomino --cells #", 100_000),
    ("growth: generate polygon", "generate polygon --vertices #", 40_000),
    ("growth: generate orthogonal", "generate polygon --vertices # --orthogonal", 40_000),
    ("growth: generate formula", "generate formula --variables # --answer unsat", 5_000),
    (
        "growth: read json",
        "generate polygon --vertices # --orthogonal -o in.json; convert in.json -o -",
        30_000,
    ),
    (
        "growth: read graphml",
        "generate polygon --vertices # --orthogonal -o in.graphml; convert in.graphml -o -",
        30_000,
    ),
    (
        "growth: read pol",
        "generate polygon --vertices # --orthogonal -o in.pol; convert in.pol -o -",
        30_000,
    ),
    (
        "growth: read line",
        "generate polygon --vertices # --orthogonal -o in.line; convert in.line -o -",
        30_000,
    ),
    (
        "growth: read wkt",
        "generate polygon --vertices # --orthogonal -o in.wkt; convert in.wkt -o -",
        30_000,
    ),
    (
        "growth: read ipe",
        "generate polygon --vertices # --orthogonal -o in.ipe; convert in.ipe -o -",
        30_000,
    ),
    ("growth: read txt", "generate polyomino --cells # -o in.txt; convert in.txt -o -", 100_000),
    ("growth: read map", "generate polyomino --cells # -o in.map; convert in.map -o -", 100_000),
    ("growth: read cnf", "generate formula --variables # -o in.cnf; convert in.cnf -o -", 30_000),
    (
        "growth: reduce dispersive-thin-4",
        "generate formula --variables # --answer unsat -o in.cnf; reduce in.cnf --to dispersive-thin-4 --json -o out.json",
        300,
    ),
    (
        "growth: reduce dispersive-thin-5",
        "generate formula --variables # --answer unsat -o in.cnf; reduce in.cnf --to dispersive-thin-5 --json -o out.json",
        300,
    ),
    (
        "growth: reduce dispersive-office-4",
        "generate formula --variables # --answer unsat -o in.cnf; reduce in.cnf --to dispersive-office-4 --json -o out.json",
        200,
    ),
    (
        "growth: reduce dispersive-office-eps",
        "generate formula --variables # --answer unsat -o in.cnf; reduce in.cnf --to dispersive-office-eps --json -o out.json",
        40,
    ),
    (
        "growth: reduce khop-loop",
        "generate formula --variables # --answer unsat -o in.cnf; reduce in.cnf --to khop-loop --json -o out.json",
        300,
    ),
    (
        "growth: reduce khop-thin",
        "generate formula --variables # --answer unsat -o in.cnf; reduce in.cnf --to khop-thin --json -o out.json",
        300,
    ),
    (
        "growth: draw SVG",
        "generate office --vertices # --hole-ratio 95 -o in.json; render in.json -o -",
        30_000,
    ),
    (
        "growth: solve halls with n doors",
        "generate family office-3 --corridors # -o in.json; solve dispersive in.json",
        2_000,
    ),
    (
        "growth: solve staircases of n steps",
        "generate family histogram --steps # -o in.json; solve dispersive in.json",
        1_000,
    ),
    (
        "growth: solve n pairs of teeth, dispersion 200,002",
        "generate family comb --pairs # --length 100000 -o in.json; solve dispersive in.json",
        400,
    ),
    ("growth: solve round rooms, contiguous", "solve contiguous round-#.json", 10_000),
];

/// As [`ROWS`], for instances that stay open. Their bounds are reported.
pub const BOUNDS: &[(&str, &str)] = &[
    ("bounds: warehouse, k = 1", "solve khop @maps/warehouse-10-20-10-2-1.map -k 1"),
    ("bounds: warehouse, k = 2", "solve khop @maps/warehouse-10-20-10-2-1.map -k 2"),
    ("bounds: warehouse, k = 3", "solve khop @maps/warehouse-10-20-10-2-1.map -k 3"),
    ("bounds: warehouse, k = 5", "solve khop @maps/warehouse-10-20-10-2-1.map -k 5"),
    (
        "bounds: grown polyomino of 1,600 cells, k = 2",
        "generate polyomino --cells 1600 -o in.txt; solve khop in.txt -k 2",
    ),
];

/// As [`ROWS`], each on one core and on two.
pub const CORES: &[(&str, &str)] = &[(
    "cores: grown polyomino of 700 cells, k = 2",
    "generate polyomino --cells 700 -o in.txt; solve khop in.txt -k 2",
)];

/// The polygons on which the back ends are compared.
pub const SAMPLE: &[&str] = &[
    "offices/simple_200_1.graphml.xz",
    "offices/general_200_1.graphml.xz",
    "offices/general_800_1.graphml.xz",
    "offices/general_1600_1.graphml.xz",
    "salzburg/srpg_iso_aligned0000099.graphml.xz",
    "salzburg/srpg_iso0000399.graphml.xz",
    "salzburg/srpg_iso0001499.graphml.xz",
];
