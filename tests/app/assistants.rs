//! The size of MCP's answers. `end2end/tests/tools.spec.ts` has the rest, with a real client.

use crate::harness::*;

async fn call(person: &Person, tool: &str, arguments: Value) -> (String, Value) {
    let request = json!({ "jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": { "name": tool, "arguments": arguments } });
    let reply =
        person.with_header("accept", "application/json, text/event-stream").post("/mcp", request).await;
    assert!(reply.text.len() < 52_000, "{tool} answered {} bytes", reply.text.len());
    let result = &reply.ok()["result"];
    assert_eq!(result["isError"], false, "{result}");
    (result["content"][0]["text"].as_str().unwrap().to_owned(), result["structuredContent"].clone())
}

#[tokio::test]
async fn a_novel_is_read_whole_a_piece_at_a_time_and_never_echoed() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let long = "Đường về xa lắm.\n\n".repeat(3_000) + "End.";
    let chapters: Vec<_> = (0..400).map(|number| json!({ "title": format!("Night {number}"), "content": if number == 399 { &long } else { "Short." } })).collect();
    let story = writer
        .edit(&writer.story(&writer.world("Brynn").await, "Tide").await, json!({ "chapters": chapters }))
        .await
        .ok();

    let pieces = async |chapter: Value, pointer: &str| {
        let (mut found, mut offset) = (Vec::new(), json!(0));
        while !offset.is_null() {
            let (_, data) = call(
                &writer,
                "read_item",
                json!({ "id": id(&story), "chapter_id": chapter, "offset": offset }),
            )
            .await;
            found.push(data.pointer(pointer).unwrap().clone());
            offset = data["next_offset"].clone();
        }
        found
    };
    let contents: Vec<_> = pieces(Value::Null, "/contents")
        .await
        .iter()
        .flat_map(|rows| rows.as_array().unwrap().clone())
        .collect();
    assert_eq!(contents.len(), 400);
    let read = pieces(contents[399]["id"].clone(), "/excerpt/content").await;
    assert!(read.iter().map(|piece| piece.as_str().unwrap()).collect::<String>() == long);
    assert_eq!(
        call(&writer, "edit_draft", json!({ "id": id(&story), "genre": "Sea" })).await.1["revision"],
        3
    );
}

#[tokio::test]
async fn fields_and_tags_are_in_the_text_and_no_answer_is_unbounded() {
    let site = Site::start().await;
    let writer = site.person(Writer).await;
    let npc = writer.npc(&writer.world("Brynn").await, "Maren").await;
    writer
        .edit(&npc, json!({ "tags": ["keeper"], "fields": [{ "label": "Fear", "value": "Deep water" }] }))
        .await
        .ok();
    let (text, _) = call(&writer, "read_item", json!({ "id": id(&npc) })).await;
    assert!(text.contains("tags: keeper") && text.contains("- Fear: Deep water"), "{text}");
    for _ in 0..12 {
        writer.act_with(&npc, "comments", json!({ "body": "word ".repeat(1_900) })).await.created();
    }
    let (text, data) = call(&writer, "get_feedback", json!({ "id": id(&npc) })).await;
    assert!(text.ends_with("cut short here.") && data["truncated"] == true);
}
