//! Quoting for a POSIX shell.

/// One line that a shell splits into exactly `arguments`.
pub fn join(arguments: &[String]) -> String {
    let words: Vec<String> = arguments.iter().map(|argument| quote(argument)).collect();
    words.join(" ")
}

/// `argument` as one word.
pub fn quote(argument: &str) -> String {
    let is_inert = |byte: u8| byte.is_ascii_alphanumeric() || b"_-+=:,./@".contains(&byte);
    // zsh expands a word that starts with `=`.
    if !argument.is_empty() && !argument.starts_with('=') && argument.bytes().all(is_inert) {
        argument.to_owned()
    } else {
        format!("'{}'", argument.replace('\'', r"'\''"))
    }
}
