//! Twins are variables with the same exponent in each generator. Closures and symbolic powers keep them so,
//! and their time grows much faster than the number of variables.

use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::Table;

pub(crate) struct Twins {
    /// For each variable, its class of twins, unless it is in no generator.
    pub of: Vec<Option<usize>>,
    /// The generators, with a variable for each class.
    pub generators: Table,
}

impl Twins {
    pub fn new(table: &Table, rows: &[usize], meter: &Meter) -> Result<Self> {
        let column = |variable: u32| rows.iter().map(move |&row| table.row(row)[variable as usize]);
        meter.work.spend(rows.len() * table.nvars())?;
        let order =
            meter.order_by(table.nvars(), &|a, b| column(a).cmp(column(b)).then(a.cmp(&b)))?;
        let mut firsts = meter.filled(table.nvars(), None)?;
        let mut kept = meter.with_capacity(table.nvars())?;
        for class in order
            .chunk_by(|&a, &b| column(a).eq(column(b)))
            .filter(|alike| column(alike[0]).any(|e| e > 0))
        {
            class.iter().for_each(|&variable| firsts[variable as usize] = Some(class[0] as usize));
        }
        kept.extend((0..table.nvars()).filter(|&variable| firsts[variable] == Some(variable)));
        firsts
            .iter_mut()
            .flatten()
            .for_each(|first| *first = kept.partition_point(|variable| variable < first));
        Ok(Self { of: firsts, generators: table.select(rows.iter().copied(), &kept, meter)? })
    }

    /// Gives each variable the exponent of its class.
    pub fn expanded(&self, narrow: &Table, meter: &Meter) -> Result<Table> {
        let mut wide = Table::with_capacity(self.of.len(), narrow.len(), meter)?;
        for row in narrow.rows() {
            wide.push(
                self.of.iter().map(|class| class.map_or(0, |narrow_variable| row[narrow_variable])),
                meter,
            )?;
        }
        Ok(wide)
    }
}
