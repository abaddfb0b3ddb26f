//! Walks the submissions folder: a folder per student, with files at any depth.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::answers::Stray;
use super::names;
use crate::base::message::{Message, messages};
use crate::files::source::{Complaint, cannot_read, read_bytes};

messages! {
    pub enum FolderProblem {
        NoStudents,
        NoStudentFolder,
        NotAFile,
    }
}

pub struct Submission {
    pub id: String,
    pub files: Vec<File>,
}

pub struct File {
    /// The path within the student's folder, with `/` between its parts.
    pub name: String,
    content: Result<PathBuf, Message>,
}

impl File {
    pub fn at(path: &Path) -> Self {
        Self { name: path.display().to_string(), content: Ok(path.to_owned()) }
    }

    pub fn bytes(&self) -> Result<Vec<u8>, Message> {
        read_bytes(self.content.as_ref().map_err(Message::clone)?).map_err(|remark| remark.message)
    }
}

/// The students in the order of their ids, and the files that are in no student's folder.
/// The folder `skipped`, where the marks go, is no student.
pub fn find(root: &Path, skipped: &Path) -> Result<(Vec<Submission>, Vec<Stray>), Complaint> {
    let skipped = skipped.canonicalize().ok();
    std::fs::read_dir(root).map_err(|error| Complaint::about(root, cannot_read(&error)))?;
    let (mut submissions, mut strays) = (Vec::<Submission>::new(), Vec::new());
    for entry in walk(root, 1) {
        let entry = entry.map_err(|error| Complaint::about(root, cannot_read(&error.into())))?;
        let name = names::decoded(entry.file_name());
        if !entry.file_type().is_dir() {
            let reason = if entry.file_type().is_file() {
                FolderProblem::NoStudentFolder
            } else {
                FolderProblem::NotAFile
            };
            strays
                .extend((!names::is_readme(&name)).then(|| Stray { name, reason: reason.into() }));
        } else if skipped.is_none() || entry.path().canonicalize().ok() != skipped {
            submissions.push(Submission { id: name, files: files_in(entry.path()) });
        }
    }
    if submissions.is_empty() {
        return Err(Complaint::about(root, FolderProblem::NoStudents));
    }
    submissions.sort_by(|a, b| a.id.cmp(&b.id));
    Ok((submissions, strays))
}

/// Links are listed, and never followed.
pub fn files_in(folder: &Path) -> Vec<File> {
    let name = |path: &Path| {
        let parts = path.strip_prefix(folder).unwrap_or(path).iter();
        parts.map(names::decoded).collect::<Vec<_>>().join("/")
    };
    let file = |entry: Result<DirEntry, walkdir::Error>| match entry {
        Ok(entry) if entry.file_type().is_dir() => None,
        Ok(entry) if entry.file_type().is_file() => {
            Some(File { name: name(entry.path()), content: Ok(entry.into_path()) })
        }
        Ok(entry) => {
            Some(File { name: name(entry.path()), content: Err(FolderProblem::NotAFile.into()) })
        }
        Err(error) => {
            let name = name(error.path().unwrap_or(folder));
            let cause = error.into_io_error().unwrap_or(std::io::ErrorKind::Other.into());
            Some(File { name, content: Err(cannot_read(&cause).into()) })
        }
    };
    walk(folder, usize::MAX).filter_map(file).collect()
}

fn walk(folder: &Path, depth: usize) -> impl Iterator<Item = Result<DirEntry, walkdir::Error>> {
    let entries =
        WalkDir::new(folder).min_depth(1).max_depth(depth).sort_by_file_name().into_iter();
    entries.filter_entry(|entry| !names::is_clutter(&entry.file_name().to_string_lossy()))
}
