//! Measures the engine in process: `cargo bench`. `docs/performance.md` holds the figures.
//! A path after `--` names another file of pairs, laid out like `pairs.txt`.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use gramgrade::{CompareOptions, Object, Verdict, compare};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> Outcome {
    let path: Option<String> = std::env::args().skip(1).find(|it| !it.starts_with('-'));
    let text: String =
        path.map_or(Ok(include_str!("pairs.txt").to_owned()), std::fs::read_to_string)?;
    let pairs: Vec<[Object; 2]> = read_pairs(&text)?;
    bounded_comparison(&pairs, Some(24))?;
    bounded_comparison(&pairs, None)?;
    println!(
        "peak memory: {}",
        peak_memory().unwrap_or_else(|| "not measured on this system".to_owned())
    );
    Ok(())
}

fn read_pairs(text: &str) -> Outcome<Vec<[Object; 2]>> {
    let read = |grammar: &str| Object::read(&grammar.replace("; ", "\n"));
    let pairs = text
        .lines()
        .filter(|line| !line.starts_with("//"))
        .filter_map(|line| line.split_once(" == "));
    pairs.map(|(first, second)| Ok([read(first)?, read(second)?])).collect()
}

fn bounded_comparison(pairs: &[[Object; 2]], max_length: Option<usize>) -> Outcome {
    let mut options = CompareOptions::default();
    options.max_length = max_length;
    let (mut times, mut lengths): (Vec<Duration>, Vec<usize>) = Default::default();
    for [first, second] in pairs {
        let comparison = compare(first, second, options)?;
        if comparison.verdict == Verdict::Different {
            return Err(format!(
                "a pair differs, which would cut the work short:\n{first}\n{second}"
            )
            .into());
        }
        // A pair that is proved equal is not enumerated, and would flatter the figures.
        if let Some(length) = comparison.length {
            lengths.push(length);
            times.push(median_time(|| compare(first, second, options)));
        }
    }
    let goal: String =
        max_length.map_or("the default length".to_owned(), |it| format!("length {it}"));
    let least: usize = lengths.iter().copied().min().unwrap_or(0);
    report(&format!("comparison to {goal} (least reached: {least})"), times);
    Ok(())
}

fn median_time<T>(mut job: impl FnMut() -> T) -> Duration {
    let mut times: [Duration; 5] = std::array::from_fn(|_| {
        let start = Instant::now();
        black_box(job());
        start.elapsed()
    });
    times.sort();
    times[2]
}

fn report(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let at = |percent: usize| {
        times.get(times.len().saturating_sub(1) * percent / 100).copied().unwrap_or_default()
    };
    println!(
        "{name}, {} cases: median {:.2?}, 90th percentile {:.2?}, worst {:.2?}",
        times.len(),
        at(50),
        at(90),
        at(100)
    );
}

fn peak_memory() -> Option<String> {
    let status: String = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: usize =
        status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()?;
    Some(format!("{} MB", kilobytes / 1024))
}
