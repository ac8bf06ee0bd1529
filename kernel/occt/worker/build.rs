//! Finds OpenCASCADE and compiles the shim. Without it, the worker only says what is missing.

use std::path::{Path, PathBuf};

/// Where Linux distributions and Homebrew install. `../install.sh` looks in the same places.
const PREFIXES: [&str; 4] = ["/usr", "/usr/local", "/opt/homebrew", "/home/linuxbrew/.linuxbrew"];
const HEADER_FOLDERS: [&str; 3] = ["include/opencascade", "include", "inc"];
const OLDEST: Version = (7, 6);
/// The version that gave the STEP and IGES libraries their present names.
const RENAMED_EXCHANGE: Version = (7, 8);
const MODELLING: &str = "TKOffset TKFillet TKBool TKBO TKShHealing TKPrim TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel";
const SOURCES: [&str; 9] =
    ["booleans", "dispatch", "faults", "features", "healing", "iges", "outcome", "step", "sweeps"];

/// Major and minor.
type Version = (u32, u32);

struct Installation {
    root: PathBuf,
    headers: PathBuf,
    version: Version,
}

/// The version in a folder of headers.
fn version(headers: &Path) -> Option<Version> {
    let file = headers.join("Standard_Version.hxx");
    let text = std::fs::read_to_string(&file).ok()?;
    println!("cargo::rerun-if-changed={}", file.display());
    let number =
        |name: &str| text.lines().find_map(|line| line.strip_prefix(name)?.trim().parse().ok());
    number("#define OCC_VERSION_MAJOR").zip(number("#define OCC_VERSION_MINOR"))
}

fn installation(root: PathBuf) -> Option<Installation> {
    HEADER_FOLDERS.iter().find_map(|folder| {
        let headers = root.join(folder);
        Some(Installation { root: root.clone(), version: version(&headers)?, headers })
    })
}

fn compile_and_link(Installation { root, headers, version }: &Installation) {
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .opt_level(2)
        // Version 8.0 deprecates the names of collections that the earlier versions require.
        .define("OCCT_NO_DEPRECATED", None)
        .flag("-isystem")
        .flag(headers)
        .files(SOURCES.map(|name| format!("shim/{name}.cpp")))
        .compile("shim");
    if root != Path::new("/usr") {
        for folder in ["lib", "lib64"].map(|folder| root.join(folder)) {
            if folder.is_dir() {
                println!("cargo::rustc-link-search=native={}", folder.display());
                println!("cargo::rustc-link-arg=-Wl,-rpath,{}", folder.display());
            }
        }
    }
    let exchange = if *version >= RENAMED_EXCHANGE {
        "TKDESTEP TKDEIGES TKXSBase"
    } else {
        "TKSTEP TKSTEPAttr TKSTEPBase TKIGES TKXSBase"
    };
    for library in exchange.split(' ').chain(MODELLING.split(' ')) {
        println!("cargo::rustc-link-lib=dylib={library}");
    }
    println!("cargo::rustc-cfg=occt");
}

fn main() -> Result<(), String> {
    println!("cargo::rustc-check-cfg=cfg(occt)");
    println!("cargo::rerun-if-env-changed=OCCT_ROOT");
    println!("cargo::rerun-if-changed=shim");
    let given = std::env::var_os("OCCT_ROOT").filter(|root| !root.is_empty()).map(PathBuf::from);
    let roots = given.clone().map_or_else(|| PREFIXES.map(PathBuf::from).into(), |root| vec![root]);
    let found: Vec<_> = roots.into_iter().filter_map(installation).collect();
    if let Some(usable) = found.iter().find(|found| found.version >= OLDEST) {
        compile_and_link(usable);
        return Ok(());
    }
    let problem = match found.first() {
        Some(Installation { root, version: (major, minor), .. }) => {
            format!("{} has only OpenCASCADE {major}.{minor}", root.display())
        }
        None => "OpenCASCADE was not found".into(),
    };
    let remedy = format!(
        "set OCCT_ROOT to the absolute prefix of {}.{} or later, such as conda-forge's `occt`",
        OLDEST.0, OLDEST.1
    );
    if let Some(root) = given.filter(|root| root != Path::new("none")) {
        return Err(format!("OCCT_ROOT is {}, and {problem}; {remedy}", root.display()));
    }
    // Cargo looks again for a file that is missing, and so notices an install.
    println!("cargo::rerun-if-changed=opencascade-is-missing");
    println!("cargo::warning={problem}, so there are no booleans, fillets, STEP or IGES; {remedy}");
    Ok(())
}
