//! Finding the given name in a full name.

use crate::content::search::fold;

/// Those who have these Vietnamese family names write them first, and are called by their last word.
const LEADING_FAMILY_NAMES: &str =
    "nguyen tran le pham hoang huynh phan vu vo dang bui do ho ngo duong ly dinh trinh truong";

/// Returns the word that someone is called by. It is the whole name only if that is a single word.
pub fn first_name(name: &str) -> &str {
    let is_suffix =
        |words: &str| ["", "jr", "sr", "ii", "iii", "iv"].contains(&fold(words.trim()).trim_end_matches('.'));
    let name = name.rsplit(',').find(|part| !is_suffix(part)).unwrap_or(name);
    let words = Vec::from_iter(name.split_whitespace());
    let is_capitals = |word: &str| {
        word.chars().filter(|letter| letter.is_uppercase()).count() > 2 && !word.contains(char::is_lowercase)
    };
    let leads = |word: &str| LEADING_FAMILY_NAMES.split(' ').any(|family| family == fold(word));
    match words[..] {
        [] => "",
        // Chinese and Korean names have no spaces, and a family name of one character.
        [only] if only.starts_with(is_east_asian) && only.chars().count() > 1 => {
            let is_long = only.chars().count() > 3;
            only.char_indices().nth(if is_long { 2 } else { 1 }).map_or(only, |(at, _)| &only[at..])
        }
        [first, .., last]
            if first.starts_with(is_east_asian) || (leads(first) && (words.len() > 2 || !leads(last))) =>
        {
            last
        }
        [_, given, patronymic] if ["вич", "вна"].iter().any(|ending| patronymic.ends_with(ending)) => {
            given
        }
        // Lists often have the family name in capitals.
        [first, ..] => words.iter().find(|word| !is_capitals(word)).unwrap_or(&first),
    }
}

fn is_east_asian(letter: char) -> bool {
    matches!(letter, '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}')
}
