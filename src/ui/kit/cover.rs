use super::*;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Artwork {
    pub source: ArtworkSource,
    pub class: String,
    pub is_thumbnail: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ArtworkSource {
    Address {
        src: String,
        alt: String,
        size: Option<(u32, u32)>,
        is_lazy: bool,
    },
    /// `content::cover` makes this, and escapes its words.
    Svg(String),
}

#[component]
pub fn Cover(of: Artwork) -> impl IntoView {
    let class = format!("cover {}", of.class);
    let picture = match of.source {
        ArtworkSource::Address { src, alt, size, is_lazy } => {
            let (width, height) = size.unzip();
            view! {
                <span class=class>
                    <img src=src alt=alt width=width height=height loading=is_lazy.then_some("lazy") />
                </span>
            }
            .into_any()
        }
        ArtworkSource::Svg(svg) => view! { <span class=class inner_html=svg></span> }.into_any(),
    };
    if of.is_thumbnail {
        view! { <span class="grid w-10 shrink-0 place-items-center">{picture}</span> }.into_any()
    } else {
        picture
    }
}
