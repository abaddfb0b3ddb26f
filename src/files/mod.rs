//! Reading files, and replacing them safely.

pub mod entry;
pub mod output;
pub mod source;
pub mod yaml;
