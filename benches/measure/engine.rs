//! Comparing, proving and reading, in process.

use std::time::Duration;

use gramgrade::{CompareOptions, Comparison, Form, Object, Verdict, compare};

use crate::{Outcome, inputs, median_time, report, timed};

fn read(pair: &[String; 2]) -> Outcome<[Object; 2]> {
    Ok([Object::read(&pair[0])?, Object::read(&pair[1])?])
}

/// `GRAMGRADE_PAIRS` may name another file of pairs, laid out like `pairs.txt`.
fn course() -> Outcome<Vec<[Object; 2]>> {
    let text: String = std::env::var("GRAMGRADE_PAIRS")
        .map_or(Ok(inputs::COURSE.to_owned()), std::fs::read_to_string)?;
    inputs::pairs(&text).iter().map(read).collect()
}

fn enumerating(length: usize) -> CompareOptions {
    let mut options: CompareOptions = CompareOptions::default();
    (options.max_length, options.only_enumerate) = (Some(length), true);
    options
}

/// A pair that differs would cut the work short, so that is an error.
fn measure(
    pairs: &[[Object; 2]],
    options: CompareOptions,
) -> Outcome<(Vec<Duration>, Vec<Comparison>)> {
    let measured = pairs.iter().map(|[first, second]| match compare(first, second, options)? {
        found if found.verdict == Verdict::Different => {
            Err(format!("these differ:\n{first}\n{second}").into())
        }
        found => Ok((median_time(|| compare(first, second, options)), found)),
    });
    measured.collect()
}

pub fn bounded() -> Outcome {
    for length in [10, 24] {
        let (times, found) = measure(&course()?, enumerating(length))?;
        let least: usize =
            found.iter().filter_map(|comparison| comparison.length).min().unwrap_or(0);
        report(&format!("all words to length {length} (least reached: {least})"), times);
    }
    Ok(())
}

pub fn proofs() -> Outcome {
    let (times, found) = measure(&course()?, CompareOptions::default())?;
    report(
        &format!(
            "comparison with proofs ({} proved)",
            found.iter().filter(|comparison| comparison.verdict == Verdict::Equal).count()
        ),
        times,
    );
    Ok(())
}

pub fn exact() -> Outcome {
    for (name, text) in
        [("regular expressions", inputs::REGULAR), ("parenthesis grammars", inputs::PARENTHESIS)]
    {
        let pairs: Vec<[Object; 2]> =
            inputs::pairs(text).iter().map(read).collect::<Outcome<_>>()?;
        report(name, measure(&pairs, CompareOptions::default())?.0);
    }
    Ok(())
}

pub fn large_parenthesis() -> Outcome {
    for size in [500, 1_000, 2_000, 4_000] {
        let (times, found) = measure(
            &[read(&[1, 2].map(|copies| inputs::parenthesis_grammar(size, copies)))?],
            CompareOptions::default(),
        )?;
        println!(
            "  reducing to {} nonterminals: {:.2?}",
            found[0].renaming.as_ref().map_or(0, Vec::len),
            times[0]
        );
    }
    Ok(())
}

pub fn programming_language() -> Outcome {
    for features in [100, 1_000] {
        let text: String = inputs::programming_language(features);
        println!("  reading {} rules: {:.2?}", 10 * features, median_time(|| Object::read(&text)));
    }
    let text: String = inputs::programming_language(100);
    for (right, slip) in [
        ("'as57' <e0>", "'as57' <e1>"),
        ("'else99' <statement>", "'else99' <block>"),
        ("<list3> ','", "<list3> ';'"),
        ("'op40' <e5>", "'op40' <e6>"),
    ] {
        let [first, second] = read(&[text.replace(right, slip), text.clone()])?;
        let (time, found) = timed(|| compare(&first, &second, CompareOptions::default()));
        let found: Comparison = found?;
        println!(
            "  {slip} for {right}: {:?} at length {:?} in {time:.2?}",
            found.verdict, found.length
        );
    }
    Ok(())
}

/// The seconds for each case that `peers.py` measures too, as JSON.
pub fn for_peers() -> Outcome {
    let seconds =
        |times: Vec<Duration>| times.iter().map(Duration::as_secs_f64).collect::<Vec<f64>>();
    let (course, regular) = (course()?, inputs::pairs(inputs::REGULAR));
    let from_text = |pair: &[String; 2]| {
        median_time(|| {
            read(pair).map(|[first, second]| compare(&first, &second, CompareOptions::default()))
        })
    };
    let times = serde_json::json!({
        "bounded": seconds(measure(&course, enumerating(10))?.0),
        "chomsky": seconds(course.iter().map(|pair| median_time(|| pair[0].convert(Form::Cnf))).collect()),
        "regular": seconds(regular.iter().map(from_text).collect()),
    });
    println!("{times}");
    Ok(())
}

pub fn sets() -> Outcome {
    let compiled = |text: &str| Object::read(text)?.convert(Form::Cfg);
    let sets: Vec<String> = inputs::sets();
    sets.iter().try_for_each(|text| compiled(text).map(drop))?;
    report(
        "reading and compiling a set",
        sets.iter().map(|text| median_time(|| compiled(text))).collect(),
    );
    let mut times: Vec<Duration> = Vec::new();
    for text in [
        "{ w in {a,b}* | w[-30] = a }",
        "{ w in {0,1}* | binary(w) mod 9973 = 0, |w| mod 997 = 0 }",
        "{ a^i b^j c^k | 97i + 89j = 83k + 100000 }",
        "{ a^n b^n | n != 1000000 }",
        "{ x y z | x, y, z in {a,b}^40 {a,b}*, x != y, y != z, x != z }",
        "({a,b}* a {a,b}^12)^1000",
    ] {
        let (time, result) = timed(|| compiled(&format!("set: {text}")));
        times.push(result.err().map(|_| time).ok_or(format!("{text} was not refused"))?);
    }
    report("refusing one that explodes", times);
    Ok(())
}
