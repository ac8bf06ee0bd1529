//! Names the shared library, and keeps it loaded.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        // The kernel's threads outlive a `dlclose`, so their code must too.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libegads.so,-z,nodelete");
    }
}
