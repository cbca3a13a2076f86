//! Forms whose rows repeat the same fields. A row keeps its number through a refusal, blank or not.

use crate::ui::prelude::*;

const REMOVED: &str = "removed_rows";

pub fn row_numbers(visit: &Visit, saved: &Fields, name: &str, blanks: usize) -> Vec<usize> {
    let sent = visit.typed().map_or(0, |typed| typed.all(name).count());
    (1..=sent.max(saved.all(name).count() + blanks)).collect()
}

/// Reads each row that is not blank, and names the row in a refusal.
pub fn read_rows<T, const N: usize>(
    form: &Fields,
    names: [&str; N],
    read: impl Fn(usize, [&str; N]) -> Result<Option<T>>,
) -> Result<Vec<T>> {
    let mut rows = Vec::new();
    for (index, row) in form.all_rows(names).map(|row| row.map(str::trim)).enumerate() {
        if row != [""; N] {
            rows.extend(read(index + 1, row).map_err(|error| match error {
                Error::Invalid { field, problem } => {
                    Error::invalid(&format!("{field}#{}", index + 1), problem)
                }
                other => other,
            })?);
        }
    }
    Ok(rows)
}

pub fn required(name: &str, typed: &str) -> Result<String> {
    if typed.is_empty() { Err(Error::invalid(name, Problem::Required)) } else { Ok(typed.to_owned()) }
}

pub fn listed(typed: &str) -> Vec<String> {
    typed.split([',', '\n']).map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

/// A row with selects is hard to empty, so it needs this.
#[component]
pub fn RemoveRow(number: usize) -> impl IntoView {
    view! {
        <div class="self-end">
            <Tick name=REMOVED value=number.to_string()>
                {t!("row-remove")}
            </Tick>
        </div>
    }
}

pub fn is_removed(form: &Fields, number: usize) -> bool {
    form.all(REMOVED).any(|ticked| ticked.parse() == Ok(number))
}

#[component]
pub fn RemoveWhole(key: &'static str, command: &'static str) -> impl IntoView {
    view! {
        <Guarded class="btn btn-danger ml-auto" face=t!(key) warning=t!(&format!("{key}-question"))>
            <button formaction=command formnovalidate class="menu-item font-medium text-danger">
                {t!(&format!("{key}-confirm"))}
            </button>
        </Guarded>
    }
}
