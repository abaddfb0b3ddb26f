//! The set's deadline, and what being late costs. Times are those on the course's own clock.

use jiff::civil::DateTime;
use strum::{EnumString, VariantNames};

use crate::base::message::messages;
use crate::files::entry::{Entry, Fields};
use crate::files::source::Complaint;

pub const KEYS: &[&str] = &["percent", "per", "most", "grace_minutes"];

/// How month names start in English, German, French and Spanish.
const MONTHS: [&[&str]; 12] = [
    &["jan", "ene"],
    &["feb", "fév"],
    &["mar", "mär"],
    &["apr", "avr", "abr"],
    &["may", "mai"],
    &["jun", "juin"],
    &["jul", "juil"],
    &["aug", "aoû", "ago"],
    &["sep"],
    &["oct", "okt"],
    &["nov"],
    &["dec", "dez", "déc", "dic"],
];

messages! {
    pub enum LateProblem {
        ExpectedTime,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum Period {
    #[default]
    Day,
    Hour,
    Once,
}

#[derive(Clone, Debug)]
pub struct LatePolicy {
    pub due: Option<DateTime>,
    pub per: Period,
    percent: f64,
    most: f64,
    grace_minutes: u64,
}

impl LatePolicy {
    /// None if the set has no key `late`.
    pub fn read(set: &Fields, due: Option<DateTime>) -> Result<Option<Self>, Complaint> {
        let Some(entry) = set.get("late") else { return Ok(None) };
        let fields = entry.fields()?;
        fields.allow_only(KEYS)?;
        Ok(Some(Self {
            due,
            per: fields.choice("per")?.unwrap_or_default(),
            percent: fields.require("percent")?.number(0.0, 100.0)?,
            most: fields.get("most").map_or(Ok(100.0), |it| it.number(0.0, 100.0))?,
            grace_minutes: fields
                .get("grace_minutes")
                .map_or(Ok(0), |it| it.whole_number(0, 100_000))?,
        }))
    }

    /// The percentage of the score that is lost. Each period that has begun counts in full.
    pub fn penalty(&self, minutes_late: u64) -> f64 {
        let periods = match self.per {
            _ if minutes_late <= self.grace_minutes => 0,
            Period::Day => minutes_late.div_ceil(24 * 60),
            Period::Hour => minutes_late.div_ceil(60),
            Period::Once => 1,
        };
        (self.percent * periods as f64).min(self.most)
    }

    /// The penalty for work that is known to be late, but not by how much.
    pub fn least_penalty(&self) -> f64 {
        self.percent.min(self.most)
    }
}

pub fn read_time(entry: &Entry) -> Result<DateTime, Complaint> {
    time(entry.text()?).ok_or_else(|| entry.complaint(LateProblem::ExpectedTime))
}

/// `2026-11-30 17:00`, or as Moodle writes it: `Monday, 30 November 2026, 5:00 PM`. A day alone
/// lasts to 23:59. A time with a zone, or a date such as `1/2/2026`, has two readings and gives none.
pub fn time(text: &str) -> Option<DateTime> {
    let text = text.trim().to_lowercase();
    let (date, clock) = match text.find(':') {
        Some(colon) => {
            text.split_at(text[..colon].trim_end_matches(|it: char| it.is_ascii_digit()).len())
        }
        None => (text.as_str(), "23:59"),
    };
    if clock.contains(['+', '-', 'z']) {
        return None;
    }
    let numbers = |text: &str| -> Vec<i16> {
        text.split(|it: char| !it.is_ascii_digit()).filter_map(|it| it.parse().ok()).collect()
    };
    let named =
        |word: &str| MONTHS.iter().position(|starts| starts.iter().any(|it| word.starts_with(it)));
    // The last such word, as a weekday such as `mardi` comes first.
    let month = date.rsplit(|it: char| !it.is_alphabetic()).find_map(named);
    let (year, month, day) = match (&numbers(date)[..], month) {
        (&[year @ 1000..=9999, month, day], _) => (year, month, day),
        (&[day, year @ 1000..=9999], Some(month)) => (year, month as i16 + 1, day),
        _ => return None,
    };
    let &[hour, minute, ..] = &numbers(clock)[..] else { return None };
    let hour = if clock.contains("pm") {
        hour % 12 + 12
    } else if clock.contains("am") {
        hour % 12
    } else {
        hour
    };
    let small = |it: i16| i8::try_from(it).ok();
    DateTime::new(year, small(month)?, small(day)?, small(hour)?, small(minute)?, 0, 0).ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn times_are_read_as_platforms_write_them_or_not_at_all() {
        for text in [
            "2026-11-03T17:05:09",
            "2026/11/3 17:05",
            "Tuesday, 3 November 2026, 5:05 PM",
            "mardi 3 novembre 2026, 17:05",
            "2026年 11月 3日(火曜日) 17:05",
        ] {
            assert_eq!(
                super::time(text),
                Some(jiff::civil::datetime(2026, 11, 3, 17, 5, 0, 0)),
                "{text}"
            );
        }
        for text in ["3/11/2026 17:05", "2026-11-03T17:05Z", "2026-02-30", "-", ":"] {
            assert_eq!(super::time(text), None, "{text}");
        }
    }
}
