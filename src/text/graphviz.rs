//! The diagram in Graphviz's DOT language.

use super::Writer;
use crate::base::error::Result;
use crate::base::exponent::check_length;
use crate::ideal::Ideal;

impl Ideal {
    /// The diagram for `dot`. Nodes show their variable and edges their exponent. `names` are
    /// shown as they are, whatever their characters; the default is x1, x2 and so on.
    pub fn to_graphviz(&self, names: Option<&[&str]>) -> Result<String> {
        names.map_or(Ok(()), |names| check_length(self.nvars(), names.len()))?;
        self.metered(|meter| {
            let layers = self.layers(meter)?;
            let mut out = Writer::new(meter);
            writeln!(out, "digraph mdd {{")?;
            writeln!(out, "  node [shape=circle, margin=0.02, width=0.35, fontsize=11];")?;
            writeln!(out, "  edge [arrowsize=0.5, fontsize=10];")?;
            for level in (0..=self.nvars()).rev() {
                for node in (layers.first_node(level)..).take(layers.width(level)) {
                    write!(out, "  n{node} [label=\"")?;
                    match (level, names) {
                        (0, _) => write!(out, "1\", shape=\"square")?,
                        (_, None) => write!(out, "x{level}")?,
                        (_, Some(names)) => write_escaped(&mut out, names[level - 1])?,
                    }
                    writeln!(out, "\"];")?;
                }
            }
            for [source, label, target] in layers.numbered_edges() {
                writeln!(out, "  n{source} -> n{target} [label=\"{label}\"];")?;
            }
            writeln!(out, "}}")?;
            Ok(out.finish())
        })
    }
}

/// Within quotes, Graphviz still reads backslash escapes and HTML entities.
fn write_escaped(out: &mut Writer<'_>, name: &str) -> Result<()> {
    name.chars().try_for_each(|c| match c {
        '"' | '\\' => write!(out, "\\{c}"),
        '&' => write!(out, "&amp;"),
        '\n' => write!(out, "\\n"),
        _ if c.is_control() => write!(out, "\\\\u{{{:x}}}", u32::from(c)),
        _ => write!(out, "{c}"),
    })
}
