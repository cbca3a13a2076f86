use crate::ui::prelude::*;

const LESSONS: [(&str, &str); 8] = [
    ("text", "The gate is shut."),
    ("choices", "* [Knock]\n    Nobody comes.\n* [Wait]\n    It rains.\n- Night falls."),
    ("speech", "* \"Hello[!\"],\" you call."),
    ("knots", "* [Go in] -> garden\n\n=== garden ===\nRoses.\n-> END"),
    ("loops", "=== hall ===\n+ [Look round] -> hall\n* [Leave] -> END"),
    ("variables", "VAR coins = 2\n~ coins = coins - 1\nYou have {coins} left."),
    ("conditions", "* {coins > 0} [Pay the toll]\n{garden: You smell of roses.}"),
    ("tags", "# title: The Gate\n\"Who is it?\" # speaker: Maren"),
];

#[component]
pub fn InkGuide() -> impl IntoView {
    let lesson = |(name, example): (&str, &'static str)| {
        view! {
            <dt class="mt-4 text-ui first:mt-0">{t!(&format!("lesson-{name}"))}</dt>
            <dd class="script mt-1.5 rounded-control bg-sunken px-3 py-2">{example}</dd>
        }
    };
    view! { <dl>{LESSONS.map(lesson)}</dl> }
}
