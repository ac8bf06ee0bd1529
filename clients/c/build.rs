//! Names the shared library, and keeps it loaded.

fn main() {
    // The kernel's threads outlive a `dlclose`, so their code must too. macOS never unloads a library
    // that has thread-local variables, as this one does.
    let flags = match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("linux") => "-soname,libegads.so,-z,nodelete",
        // Without it, programs would look for the library in the folder where it was built.
        Ok("macos") => "-install_name,@rpath/libegads.dylib",
        _ => return,
    };
    println!("cargo::rustc-link-arg-cdylib=-Wl,{flags}");
}
