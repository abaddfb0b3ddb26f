//! Replaces the files of an output folder.
//!
//! Everything is first written to a hidden folder inside it, so a full disk or an interruption
//! leaves the last results. A manifest lists what the program wrote, with checksums. No other
//! file, and none that was edited since, is ever overwritten or removed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};
use tempfile::TempDir;
use xxhash_rust::xxh3::xxh3_64;

use super::source::{Complaint, FileProblem, cause};

const MANIFEST: &str = ".gramgrade-files.json";

#[derive(Default, Deserialize, Serialize)]
struct Manifest {
    format: u32,
    /// While files are being replaced, a name has both its old checksum and its new one.
    files: BTreeMap<String, BTreeSet<String>>,
}

pub struct Output {
    folder: PathBuf,
    staging: TempDir,
    staged: Mutex<BTreeMap<String, String>>,
}

impl Output {
    pub fn begin(folder: &Path) -> Result<Self, Complaint> {
        let staging = fs::create_dir_all(folder)
            .and_then(|()| tempfile::Builder::new().prefix(".gramgrade-").tempdir_in(folder))
            .map_err(cannot_write(folder))?;
        Ok(Self { folder: folder.to_owned(), staging, staged: Mutex::default() })
    }

    /// `name` is relative to the folder, with `/` between its parts.
    pub fn stage(&self, name: &str, content: &[u8]) -> Result<(), Complaint> {
        let path = self.staging.path().join(name);
        create_parent(&path)
            .and_then(|()| fs::write(&path, content))
            .map_err(cannot_write(&self.folder.join(name)))?;
        self.staged
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(name.to_owned(), checksum(content));
        Ok(())
    }

    /// Moves the staged files into place. Of the files of earlier runs that were not staged again,
    /// removes those for which `is_stale` holds.
    pub fn commit(self, is_stale: impl Fn(&str) -> bool) -> Result<(), Complaint> {
        let staged =
            std::mem::take(&mut *self.staged.lock().unwrap_or_else(PoisonError::into_inner));
        let recorded = fs::read(self.folder.join(MANIFEST)).unwrap_or_default();
        let mut manifest: Manifest = serde_json::from_slice(&recorded).unwrap_or_default();
        manifest.format = 1;
        manifest.files.retain(|name, _| {
            Path::new(name).components().all(|it| matches!(it, Component::Normal(_)))
        });
        for (name, sum) in &staged {
            let known = manifest.files.entry(name.clone()).or_default();
            let problem =
                if known.is_empty() { FileProblem::NotOurs } else { FileProblem::EditedSince };
            known.insert(sum.clone());
            let path = self.folder.join(name);
            if path.symlink_metadata().is_ok() && !is_unchanged(&path, known) {
                return Err(Complaint::about(&path, problem));
            }
        }
        self.save(&manifest)?;
        for (name, sum) in &staged {
            let path = self.folder.join(name);
            create_parent(&path)
                .and_then(|()| fs::rename(self.staging.path().join(name), &path))
                .map_err(cannot_write(&path))?;
            manifest.files.insert(name.clone(), BTreeSet::from([sum.clone()]));
        }
        manifest.files.retain(|name, sums| {
            let path = self.folder.join(name);
            staged.contains_key(name)
                || !is_stale(name)
                || is_unchanged(&path, sums) && fs::remove_file(path).is_err()
        });
        self.save(&manifest)
    }

    fn save(&self, manifest: &Manifest) -> Result<(), Complaint> {
        let (draft, path) = (self.staging.path().join(MANIFEST), self.folder.join(MANIFEST));
        let content = serde_json::to_vec(manifest).map_err(io::Error::from);
        content
            .and_then(|it| fs::write(&draft, it))
            .and_then(|()| fs::rename(draft, &path))
            .map_err(cannot_write(&path))
    }
}

fn checksum(content: &[u8]) -> String {
    format!("{:016x}", xxh3_64(content))
}

fn is_unchanged(path: &Path, sums: &BTreeSet<String>) -> bool {
    path.symlink_metadata().is_ok_and(|it| it.is_file())
        && fs::read(path).is_ok_and(|it| sums.contains(&checksum(&it)))
}

fn create_parent(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

fn cannot_write(path: &Path) -> impl Fn(io::Error) -> Complaint {
    move |error| Complaint::about(path, FileProblem::CannotWrite { cause: cause(&error) })
}
