use crate::ui::prelude::*;
use sharing::Offer;

#[serializable]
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

#[command]
async fn accept_transfer(app: &App, actor: &Actor, item: ItemId) -> Result<Done> {
    sharing::accept_transfer(app, actor, &item).await?;
    Ok(Done::saying("done-transfer-accepted"))
}

#[command]
async fn decline_transfer(app: &App, actor: &Actor, item: ItemId) -> Result<Done> {
    sharing::cancel_transfer(app, actor, &item).await?;
    Ok(Done::saying("done-transfer-declined"))
}

#[component]
pub fn TransferOffers(offers: Vec<TransferOffer>) -> impl IntoView {
    let row = |TransferOffer { item, title, details }| {
        view! {
            <CommandForm
                id=format!("offer-{item}")
                command=DeclineTransfer::PATH
                args=fields!(item)
                class="cluster gap-2 py-2.5"
            >
                <div class="min-w-0 flex-1 basis-56">
                    <p class="row-title">{title}</p>
                    <p class="meta">
                        <Dotted parts=details />
                    </p>
                </div>
                <button class="btn btn-sm">{t!("decline")}</button>
                <button formaction=AcceptTransfer::PATH class="btn btn-primary btn-sm">
                    {t!("accept")}
                </button>
                <RefusalPlace />
            </CommandForm>
        }
    };
    (!offers.is_empty()).then(|| {
        view! {
            <Panel title=t!("offers")>
                <div class="-my-2 divide-y">{offers.map_view(row)}</div>
            </Panel>
        }
    })
}
