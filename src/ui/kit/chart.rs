use super::*;

#[component]
pub fn Chart(label: String, total: i64, columns: Vec<(String, i64)>, summary: String) -> impl IntoView {
    let most = columns.iter().map(|(_, count)| *count).max().unwrap_or(0);
    let column = |(index, (name, count)): (usize, &(String, i64))| {
        let height = (count * 100 / most.max(1)).max(1);
        let class = if *count > 0 { "fill-accent" } else { "fill-line-strong" };
        view! {
            <rect x=index * 5 y=100 - height width="4" height=height class=class>
                <title>{format!("{name}: {count}")}</title>
            </rect>
        }
    };
    let picture = columns.split_first().map(|((first, _), rest)| {
        view! {
            <svg
                viewBox=format!("0 0 {} 100", columns.len() * 5 - 1)
                preserveAspectRatio="none"
                class="mt-4 h-28 w-full"
                role="img"
                aria-label=t!("chart-summary", summary, most)
            >
                {columns.iter().enumerate().map_view(column)}
            </svg>
            <p class="meta mt-1.5 flex justify-between" aria-hidden="true">
                <span>{first.clone()}</span>
                {rest.last().map(|(last, _)| view! { <span>{last.clone()}</span> })}
            </p>
        }
    });
    view! {
        <div class="bg-surface p-5" role="group" aria-label=label.clone()>
            <p class="text-ui font-medium text-ink-2">{label.clone()}</p>
            <p class="mt-1 font-serif text-3xl font-medium">{t!("number", value = total)}</p>
            {picture}
        </div>
    }
}
