//! Finds OpenCASCADE and compiles the shim. Without it, the worker only says what is missing.

use std::path::{Path, PathBuf};

const PREFIXES: [&str; 3] = ["/usr", "/usr/local", "/opt/homebrew"];
const MODELLING: &str = "TKOffset TKFillet TKBool TKBO TKShHealing TKPrim TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel";

/// The major and minor version in a folder of headers.
fn version(headers: &Path) -> Option<(u32, u32)> {
    let file = headers.join("Standard_Version.hxx");
    let text = std::fs::read_to_string(&file).ok()?;
    println!("cargo::rerun-if-changed={}", file.display());
    let number =
        |name: &str| text.lines().find_map(|line| line.strip_prefix(name)?.trim().parse().ok());
    number("#define OCC_VERSION_MAJOR").zip(number("#define OCC_VERSION_MINOR"))
}

fn main() -> Result<(), String> {
    println!(
        "cargo::rustc-check-cfg=cfg(occt)\ncargo::rerun-if-env-changed=OCCT_ROOT\ncargo::rerun-if-changed=shim"
    );
    let given = std::env::var_os("OCCT_ROOT").filter(|root| !root.is_empty()).map(PathBuf::from);
    let roots = given.clone().map_or_else(|| PREFIXES.map(PathBuf::from).into(), |root| vec![root]);
    let folders = roots.iter().flat_map(|root| {
        ["include/opencascade", "include", "inc"].map(|folder| (root, root.join(folder)))
    });
    let mut found = folders.filter_map(|(root, headers)| Some((root, version(&headers)?, headers)));
    let Some((root, version, headers)) = found.find(|found| found.1 >= (7, 6)) else {
        return match given {
            Some(root) if root != Path::new("none") => Err(format!(
                "OCCT_ROOT is {}, which has no OpenCASCADE 7.6 or later",
                root.display()
            )),
            _ => {
                // Cargo looks again for a file that is missing, and so notices an install.
                println!("cargo::rerun-if-changed=opencascade-is-missing");
                println!(
                    "cargo::warning=building without OpenCASCADE: no booleans, fillets, STEP or IGES"
                );
                Ok(())
            }
        };
    };
    let sources =
        ["booleans", "dispatch", "features", "healing", "iges", "outcome", "step", "sweeps"]
            .map(|name| format!("shim/{name}.cpp"));
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .opt_level(2)
        .flag("-isystem")
        .flag(&headers)
        .files(sources)
        .compile("shim");
    for folder in ["lib", "lib64"]
        .map(|folder| root.join(folder))
        .iter()
        .filter(|_| root != Path::new("/usr"))
    {
        println!(
            "cargo::rustc-link-search=native={0}\ncargo::rustc-link-arg=-Wl,-rpath,{0}",
            folder.display()
        );
    }
    let exchange = if version >= (7, 8) {
        "TKDESTEP TKDEIGES TKXSBase"
    } else {
        "TKSTEP TKSTEPAttr TKSTEPBase TKIGES TKXSBase"
    };
    exchange
        .split(' ')
        .chain(MODELLING.split(' '))
        .for_each(|library| println!("cargo::rustc-link-lib=dylib={library}"));
    println!("cargo::rustc-cfg=occt");
    Ok(())
}
