//! What the LaTeX commands in pasted text stand for.

/// The plain text for a command without its backslash. Commands that only style their argument
/// stand for nothing.
pub fn meaning(command: &str) -> Option<&'static str> {
    Some(match command {
        "to" | "rightarrow" | "longrightarrow" | "mapsto" => "→",
        "Rightarrow" | "Longrightarrow" | "implies" => "⇒",
        "epsilon" | "varepsilon" | "eps" => "ε",
        "lambda" | "Lambda" => "λ",
        "mid" | "vert" | "textbar" => "|",
        "emptyset" | "varnothing" => "∅",
        "langle" => "<",
        "rangle" => ">",
        "prime" => "'",
        "times" => "×",
        "cdot" => "·",
        "cup" => "∪",
        "in" => "∈",
        "ni" => "∋",
        "circ" => "∘",
        "Gamma" => "Γ",
        "ast" => "*",
        "delta" => "δ",
        "vdash" => "⊢",
        "Sigma" => "Σ",
        "quad" | "qquad" => " ",
        "left" | "right" | "big" | "Big" | "item" | "nonumber" | "begin" | "end" => "",
        "text" | "texttt" | "textit" | "textbf" | "textrm" | "textsf" | "mbox" => "",
        "mathtt" | "mathit" | "mathbf" | "mathrm" | "mathsf" => "",
        _ => return None,
    })
}

/// The name of the command at the start of the text, which follows a backslash.
pub fn command(text: &str) -> &str {
    text.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default()
}

/// Whether the text uses a command, and so means `$`, `&` and `\\` as LaTeX does.
pub fn is_used(text: &str) -> bool {
    text.lines().filter(|line| !line.trim_start().starts_with("//")).any(|line| {
        let starts = line.match_indices('\\').filter(|&(at, _)| !line[..at].ends_with('\\'));
        starts.map(|(at, _)| command(&line[at + 1..])).any(|name| meaning(name).is_some())
    })
}
