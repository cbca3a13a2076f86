//! Offers of ownership, as their recipient sees them.

use super::commands::{AcceptTransfer, DeclineTransfer};
use crate::service::sharing::Offer;
use crate::ui::prelude::*;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TransferOffer {
    item: ItemId,
    title: String,
    details: [String; 2],
}

impl From<Offer> for TransferOffer {
    fn from(offer: Offer) -> Self {
        let effect = if offer.is_public { t!("offer-public") } else { t!("offer-private") };
        Self {
            item: offer.item_id,
            title: offer.title,
            details: [t!("submission-by", kind = type_name(offer.item_type), name = offer.from), effect],
        }
    }
}

pub async fn answer(Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    let form = typed.with("item", id);
    let done = if form.filled("accept").is_some() {
        AcceptTransfer::post(&form).await
    } else {
        DeclineTransfer::post(&form).await
    };
    Ok(done?.redirect(paths::LIBRARY))
}

#[component]
pub fn TransferOffers(offers: Vec<TransferOffer>) -> impl IntoView {
    let row = |TransferOffer { item, title, details }| {
        view! {
            <form
                id=format!("offer-{item}")
                method="post"
                action=format!("/items/{item}/offer")
                class="flex flex-wrap items-center gap-2 py-2.5"
            >
                {hidden("item", &item.0)}
                <div class="min-w-0 flex-1 basis-56">
                    <p class="row-title">{title}</p>
                    <p class="meta">{dotted(details)}</p>
                </div>
                <button data-calls=DeclineTransfer::PATH class="btn btn-sm">
                    {t!("decline")}
                </button>
                <button
                    data-calls=AcceptTransfer::PATH
                    name="accept"
                    value="true"
                    class="btn btn-primary btn-sm"
                >
                    {t!("accept")}
                </button>
                <RefusalPlace class="basis-full" />
            </form>
        }
    };
    (!offers.is_empty()).then(|| {
        view! {
            <Panel title=t!("offers")>
                <div class="-my-2 divide-y">{offers.into_iter().map(row).collect_view()}</div>
            </Panel>
        }
    })
}
