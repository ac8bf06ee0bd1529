//! A chart of ratios, as SVG.

const LEFT: f64 = 250.0;
const DECADE: f64 = 120.0;
const ROW: usize = 26;

/// Bars on a logarithmic scale, which starts at 1.
pub fn bars(ratios: &[(String, f64)]) -> String {
    let (bottom, decades) = (
        ROW * ratios.len() + 40,
        ratios.iter().fold(1.0, |most, own| own.1.log10().ceil().max(most)),
    );
    let width = LEFT + DECADE * decades + 50.0;
    let grid = (0..=decades as u32).map(|power| {
        let (x, y, label) = (LEFT + DECADE * f64::from(power), bottom + 16, 10_u64.pow(power));
        format!(r##"<path d="M{x} 34V{bottom}" stroke="#ddd"/><text x="{x}" y="{y}" text-anchor="middle">{label}×</text>"##)
    });
    let rows = ratios.iter().enumerate().map(|(k, (name, ratio))| {
        let (y, length, digits) = (40 + ROW * k, DECADE * ratio.log10().max(0.0), usize::from(*ratio < 10.0));
        format!(
            r##"<g transform="translate({LEFT} {y})"><text x="-8" y="14" text-anchor="end">{name}</text><rect width="{length:.0}" height="18" fill="#2a6fb0"/><text x="{:.0}" y="14">{ratio:.digits$}×</text></g>"##,
            length + 6.0
        )
    });
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/><text x="{LEFT}" y="22" font-weight="bold">Times faster, geometric mean</text>
{}
</svg>
"#,
        bottom + 26,
        grid.chain(rows).collect::<Vec<_>>().join("\n")
    )
}
