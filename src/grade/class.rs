//! Sorts a folder or a zip of submissions by student.

use std::collections::BTreeMap;
use std::path::Path;

use super::answers::Stray;
use super::file::File;
use super::names;
use super::platform::{self, Label};
use super::register::Register;
use crate::base::OrderedSet;
use crate::base::message::{Message, messages};
use crate::files::archive::Archive;
use crate::files::roster::{Person, Platform};
use crate::files::source::{Complaint, cannot_read};

const MOST_WARNINGS: usize = 20;

messages! {
    pub enum ClassProblem {
        NoStudents,
        NoStudentFolder,
        UnknownStudent { key: String, has_roster: bool },
        NoProblemsDrawn,
    }
}

#[derive(Clone, Default)]
pub struct Submission {
    pub person: Person,
    pub files: Vec<File>,
    pub label: Option<Label>,
}

pub struct Class {
    /// In the order of their ids.
    pub submissions: Vec<Submission>,
    /// What belongs to no student who can be marked.
    pub strays: Vec<Stray>,
}

impl Class {
    /// The folder `skipped`, where the marks go, is no student.
    pub fn find(root: &Path, skipped: &Path, register: &Register) -> Result<Self, Complaint> {
        let unreadable = |error: std::io::Error| Complaint::about(root, cannot_read(&error));
        let is_folder = root.metadata().map_err(unreadable)?.is_dir();
        let mut files = if is_folder {
            std::fs::read_dir(root).map_err(unreadable)?;
            File::in_folder(root, Some(skipped))
        } else {
            let file = std::io::BufReader::new(std::fs::File::open(root).map_err(unreadable)?);
            Archive::open(file)
                .and_then(File::in_archive)
                .map_err(|it| Complaint::about(root, it))?
        };
        while let Some(length) = wrapper(&files, !is_folder, register) {
            files.retain(|it| it.name.len() > length);
            files.iter_mut().for_each(|it| it.name.replace_range(..length, ""));
        }
        let is_empty = files.is_empty() && !register.has_roster;
        let mut sorter = Sorter { register, submissions: BTreeMap::new(), strays: BTreeMap::new() };
        for person in register.people.iter().filter(|_| register.is_closed) {
            sorter.submission(person);
        }
        files.into_iter().for_each(|it| sorter.add(it));
        if is_empty || sorter.submissions.is_empty() {
            return Err(Complaint::about(root, ClassProblem::NoStudents));
        }
        let strays = sorter.strays.into_iter().map(|(name, reason)| Stray { name, reason });
        Ok(Self {
            submissions: sorter.submissions.into_values().collect(),
            strays: strays.collect(),
        })
    }

    /// One for each of the first few strays.
    pub fn warnings(&self) -> Vec<Complaint> {
        self.strays
            .iter()
            .take(MOST_WARNINGS)
            .map(|it| Complaint::about(Path::new(&it.name), it.reason.clone()))
            .collect()
    }

    /// Lists those who have no problems to be marked against.
    pub fn keep_only(&mut self, can_be_marked: impl Fn(&str) -> bool) {
        let others = self.submissions.extract_if(.., |it| !can_be_marked(&it.person.id));
        self.strays.extend(
            others.map(|it| Stray {
                name: it.person.id,
                reason: ClassProblem::NoProblemsDrawn.into(),
            }),
        );
    }
}

/// The length, with its `/`, of a folder that only wraps the class and is no student.
fn wrapper(files: &[File], is_zip: bool, register: &Register) -> Option<usize> {
    let top = files.first()?.name.split('/').next()?;
    let inside = files
        .iter()
        .filter(|it| it.name != top)
        .map(|it| it.name.strip_prefix(top)?.strip_prefix('/'))
        .collect::<Option<Vec<_>>>()?;
    let children: OrderedSet<&str> = inside.iter().filter_map(|it| it.split('/').next()).collect();
    let folders: OrderedSet<&str> =
        inside.iter().filter_map(|it| Some(it.split_once('/')?.0)).collect();
    let is_student =
        |name: &str| register.find(name).is_some() || platform::label(name, true).is_some();
    let is_class = folders.len() == children.len()
        && (is_zip && folders.len() > 1 || top.eq_ignore_ascii_case("submissions"));
    (!children.is_empty()
        && !is_student(top)
        && (is_class || children.iter().any(|it| is_student(it))))
    .then_some(top.len() + 1)
}

struct Sorter<'a> {
    register: &'a Register,
    submissions: BTreeMap<String, Submission>,
    strays: BTreeMap<String, Message>,
}

impl Sorter<'_> {
    fn submission(&mut self, person: &Person) -> &mut Submission {
        self.submissions
            .entry(person.id.clone())
            .or_insert_with(|| Submission { person: person.clone(), ..Submission::default() })
    }

    fn add(&mut self, mut file: File) {
        let path = file.name.clone();
        let (top, below) = path.split_once('/').unwrap_or((&path, ""));
        let is_folder = file.is_folder() || !below.is_empty();
        let (stem, extension) = top.rsplit_once('.').unwrap_or((top, ""));
        // Canvas sends files. A folder so named is a zip of one unpacked, if that student is known.
        let is_meant = |it: &(Label, &str)| {
            it.0.platform == Platform::Moodle
                || !is_folder
                || self.register.find_labelled(&it.0).is_some()
        };
        let is_known = self.register.find(if is_folder { top } else { stem }).is_some();
        let (key, label) = match platform::label(top, is_folder)
            .filter(|it| !is_known && is_meant(it))
        {
            Some((label, rest)) => {
                file.name = [rest, below].join("/").trim_matches('/').to_owned();
                (label.id.clone(), Some(label))
            }
            None if is_folder => {
                file.name = below.to_owned();
                (top.to_owned(), None)
            }
            None if extension.eq_ignore_ascii_case("zip") || self.register.find(stem).is_some() => {
                (stem.to_owned(), None)
            }
            None if names::is_readme(top) => return,
            None => {
                return drop(self.strays.insert(
                    path.clone(),
                    file.problem().unwrap_or(ClassProblem::NoStudentFolder.into()),
                ));
            }
        };
        let known = label
            .as_ref()
            .map_or_else(|| self.register.find(&key), |it| self.register.find_labelled(it));
        let person = match known {
            Some(at) => self.register.people[at].clone(),
            None if self.register.is_closed => {
                return drop(
                    self.strays.insert(
                        top.to_owned(),
                        ClassProblem::UnknownStudent { key, has_roster: self.register.has_roster }
                            .into(),
                    ),
                );
            }
            None => Person { name: label.as_ref().map(|it| it.name.clone()), ..Person::new(&key) },
        };
        let submission = self.submission(&person);
        submission.files.extend((!file.is_folder()).then_some(file));
        // Work counts as late if any of it is.
        if label.as_ref().is_some_and(|it| it.is_late) || submission.label.is_none() {
            submission.label = label;
        }
    }
}
