//! Rebuilds the library when a file is added to a folder that it embeds.

fn main() {
    println!("cargo::rerun-if-changed=gadgets");
    println!("cargo::rerun-if-changed=generators");
    println!("cargo::rerun-if-changed=rules");
}
