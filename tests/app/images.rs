use reqwest::Method;

use crate::harness::*;

fn at(item: &Value, image: &Value) -> String {
    format!("/items/{}/images/{}", id(item), id(image))
}

#[tokio::test]
async fn an_image_is_served_with_the_version_that_uses_it() {
    let site = Site::start().await;
    let (writer, reviewer) = (site.person(Writer).await, site.person(StoryManager).await.browser().await);
    let world = site.public_world(&writer, "Brynn").await;
    let story = writer.story(&world, "Tide").await;
    let [cover, later] = [
        writer.upload(&story, &png(8, 8)).await.created(),
        writer.upload(&story, &png(9, 9)).await.created(),
    ];
    let statuses = async |image: &Value| {
        [site.visitor.get(&at(&story, image)).await.status, reviewer.get(&at(&story, image)).await.status]
    };

    site.refuses("INVALID_ARGUMENT", writer.edit(&world, json!({ "cover": { "image": id(&cover) } }))).await;
    writer.edit(&story, json!({ "cover": { "image": id(&cover), "alt": "A weir" } })).await.ok();
    assert_eq!(statuses(&cover).await, [403, 403]);
    let requested = writer.act(&story, "request-publish").await.ok();
    assert_eq!([statuses(&cover).await, statuses(&later).await], [[403, 200], [403, 403]]);
    site.admin.review(&requested, "approve").await.ok();
    writer
        .edit(&story, json!({ "cover": null, "content": format!("![Later](image:{})", id(&later)) }))
        .await
        .ok();
    assert_eq!([statuses(&cover).await, statuses(&later).await], [[200, 200], [403, 403]]);
    site.visitor.get("/").await.shows(200, "alt=\"A weir\"");
    site.refuses(
        "INVALID_STATE",
        writer.send(Method::DELETE, &format!("/api{}", at(&story, &cover)), |request| request),
    )
    .await;

    writer.edit(&story, json!({ "allow_forks": true })).await.ok();
    let forker = site.person(Writer).await;
    assert_eq!(
        column(&forker.about(&forker.act(&story, "fork").await.created(), "images").await.ok(), "id"),
        [id(&cover)]
    );

    let held =
        site.visitor.with_header("if-none-match", site.visitor.get(&at(&story, &cover)).await.header("etag"));
    assert_eq!(held.get(&at(&story, &cover)).await.status, 304);
    writer.act(&story, "unpublish").await.ok();
    assert_eq!(held.get(&at(&story, &cover)).await.status, 403);
}

#[tokio::test]
async fn a_photograph_is_turned_upright_shrunk_and_stripped() {
    let site = Site::start().await;
    let world = site.admin.world("Brynn").await;
    let mut jpeg = std::io::Cursor::new(Vec::new());
    image::RgbImage::new(2000, 20).write_to(&mut jpeg, image::ImageFormat::Jpeg).unwrap();
    let exif = b"Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0At home, 51N";
    let jpeg =
        [&jpeg.get_ref()[..2], &[0xff, 0xe1, 0, exif.len() as u8 + 2], exif, &jpeg.get_ref()[2..]].concat();

    let image = site.admin.upload(&world, &jpeg).await.created();
    assert_has(&image, json!({ "width": 16, "height": 1600, "media_type": "image/jpeg" }));
    let served = site.admin.get(&format!("/api{}?small=true", at(&world, &image))).await;
    assert!(!served.text.contains("Exif") && !served.text.contains("At home"));
    assert_eq!(image::load_from_memory(&served.bytes).unwrap().height(), 720);
}

#[tokio::test]
async fn what_is_not_a_picture_or_is_too_much_is_refused() {
    let site = Site::start_with(|app| app.image_megabytes = 1).await;
    let [writer, stranger] = site.writers().await;
    let world = writer.world("Brynn").await;
    let vast = b"GIF89a\xff\x7f\xff\x7f\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\xff\x7f\xff\x7f\0\x02\x02D\x01\0;";
    let cases: [(&[u8], _); 4] = [
        (b"<svg onload=\"alert(1)\"/>", "not a PNG"),
        (b"", "not a PNG"),
        (&png(40, 40)[..200], "damaged"),
        (vast, "megapixels"),
    ];
    for (bytes, cause) in cases {
        assert!(writer.upload(&world, bytes).await.refused("INVALID_ARGUMENT").contains(cause), "{cause}");
    }
    stranger.upload(&world, &png(4, 4)).await.refused("FORBIDDEN");

    let first = writer.upload(&world, &png(480, 480)).await.created();
    assert!(writer.upload(&world, &png(481, 480)).await.refused("QUOTA_EXCEEDED").contains("1 MB"));
    writer.send(Method::DELETE, &format!("/api{}", at(&world, &first)), |request| request).await.ok();
    writer.upload(&world, &png(481, 480)).await.created();
}

#[tokio::test]
async fn a_picture_cannot_be_slipped_under_text_that_was_approved_without_it() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let world = writer.world("Brynn").await;
    let image = writer.upload(&world, &png(4, 4)).await.created();
    writer
        .send(
            reqwest::Method::DELETE,
            &format!("/api/items/{}/images/{}", id(&world), id(&image)),
            |request| request,
        )
        .await
        .ok();
    site.publish(
        &writer,
        &writer.edit(&world, json!({ "content": format!("![A weir](image:{})", id(&image)) })).await.ok(),
    )
    .await;
    writer.upload(&world, &png(4, 4)).await.refused("INVALID_STATE");
    assert_eq!(site.visitor.about(&world, &format!("images/{}", id(&image))).await.status, 404);
}
