//! The README's picture is the screen of the real REPL. `UPDATE_DOCS=1` draws it again.

use vt100::{Cell, Color};

use crate::support::{Folder, check_generated};
use crate::terminal::Terminal;

const ENTRIES: [&str; 7] = [
    "sqrt(8) + 1/(1 + sqrt(2))",
    "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))",
    "root(2, 7, digits=50)",
    "sum(1/k^2 for k in 1..=5)",
    "real_roots([1, -1, -1])[1]",
    "perfect_power(6^30)",
    "sqrt(2) + sqrt(3) == sqrt(5 + 2*sqrt(6))",
];
const HALF_TYPED: &str = "period(sqrt(94))";

const COLUMNS: u16 = 84;
/// In pixels, for a font of 15.
const CELL: (usize, usize) = (9, 21);
const MARGIN: usize = 16;
const PALETTE: [&str; 8] = [
    "#8b949e", "#ff7b72", "#7ee787", "#e3b341", "#79c0ff", "#d2a8ff", "#56d4dd", "#e6edf3",
];

fn colour(cell: &Cell) -> &'static str {
    match cell.fgcolor() {
        _ if cell.dim() => PALETTE[0],
        Color::Idx(index) => PALETTE[usize::from(index % 8)],
        _ => PALETTE[7],
    }
}

/// Each word stands at its own column, so that the picture holds in any font.
fn words(terminal: &Terminal, row: u16) -> String {
    let cells =
        (0..COLUMNS).filter_map(|column| Some((column, terminal.screen().cell(row, column)?)));
    let cells = Vec::from_iter(cells.filter(|(_, cell)| !cell.contents().trim().is_empty()));
    let runs =
        cells.chunk_by(|left, right| left.0 + 1 == right.0 && colour(left.1) == colour(right.1));
    let word = |run: &[(u16, &Cell)]| {
        let text = String::from_iter(run.iter().map(|(_, cell)| cell.contents()));
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        let (left, fill) = (MARGIN + CELL.0 * usize::from(run[0].0), colour(run[0].1));
        format!(r#"<tspan x="{left}" fill="{fill}">{text}</tspan>"#)
    };
    runs.map(word).collect()
}

fn draw(terminal: &Terminal) -> String {
    let width = 2 * MARGIN + CELL.0 * usize::from(COLUMNS);
    let height = 2 * MARGIN + CELL.1 * (terminal.row() + 1);
    let mut picture = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         font-family=\"Menlo, 'DejaVu Sans Mono', monospace\" font-size=\"15\">\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"#161b22\"/>\n"
    );
    for row in 0..=terminal.row() {
        let baseline = MARGIN + CELL.1 * row + 15;
        picture += &format!(
            "<text y=\"{baseline}\">{}</text>\n",
            words(terminal, row as u16)
        );
    }
    picture + "</svg>\n"
}

#[test]
fn the_picture_shows_what_the_repl_does() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    for entry in ENTRIES {
        repl.enter(entry);
    }
    repl.type_until_previewed(HALF_TYPED, "1, 18)");
    check_generated("docs/repl.svg", &draw(&repl));
}
