/// Escapes text for an element or an attribute. Characters that XML cannot hold are left out.
pub fn escaped(text: &str) -> String {
    quick_xml::escape::escape(allowed(text)).into_owned()
}

pub fn allowed(text: &str) -> String {
    text.replace(|character| matches!(character, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}'), "")
}
