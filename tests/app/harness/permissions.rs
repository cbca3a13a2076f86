const TABLE: &str = include_str!("../../permissions.txt");
const IN_REVIEW: &str = "PENDING STORY_REVIEW STORY_APPROVED FORMAT_REVIEW CONTENT_REVIEW APPROVED";

pub fn is_allowed(track: &str, action: &str, who: &str, status: &str) -> bool {
    let lists =
        |list: &str, name: &str| list.split_whitespace().any(|listed| [name, "*", "any"].contains(&listed));
    TABLE.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).any(|line| {
        line.replace("in-review", IN_REVIEW)
            .split('|')
            .zip([track, action, who, status])
            .all(|(list, name)| lists(list, name))
    })
}
