//! The checks that never leave the machine.

use std::collections::HashSet;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use anyhow::Context;
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::process::Command;
use unicode_segmentation::UnicodeSegmentation;

use super::material::{Lore, Material, Piece};
use super::worker::Progress;
use crate::content::proofread::{self, Checked, Fault, Job, What};
use crate::content::{readability, words};
use crate::domain::{Finding, FindingKind, ItemType, Report};
use crate::i18n::{Locale, say};

const OWN_ENGINE: &str = "Lorehall";
const PATIENCE_PER_PIECE: Duration = Duration::from_secs(180);
const MOST_FINDINGS: usize = 300;

pub async fn review(program: &Path, material: &Material, progress: &Progress) -> anyhow::Result<Report> {
    let locale = material.locale;
    let characters: Vec<_> = material.lore.iter().filter(|lore| lore.item_type == ItemType::Npc).collect();
    let job = Job {
        names: material
            .lore
            .iter()
            .map(|lore| lore.name.clone())
            .chain([material.outline.title.clone()])
            .collect(),
        characters: characters.iter().map(|lore| lore.name.clone()).collect(),
        pieces: material.pieces.iter().map(|piece| piece.text.clone()).collect(),
    };
    let mut report =
        Report { engines: vec![proofread::engine(), OWN_ENGINE.to_owned()], ..Report::default() };
    let (mut english, mut has_other_language) = (String::new(), false);
    for (piece, checked) in material.pieces.iter().zip(run_child(program, &job, progress).await?) {
        report.findings.extend(
            checked.faults.into_iter().filter_map(|fault| finding(piece, fault, &characters, locale)),
        );
        has_other_language |= !checked.is_english;
        if checked.is_english {
            english.extend([&piece.text, "\n"]);
            report.findings.extend(long_sentences(piece, locale));
        }
    }

    // The dictionary holds private names too, and may suggest one.
    let private_lore = material.lore.iter().filter(|lore| !lore.is_public);
    let private_words: HashSet<_> =
        private_lore.flat_map(|lore| lore.name.unicode_words().map(str::to_lowercase)).collect();
    for finding in report.findings.iter_mut().filter(|finding| finding.kind == FindingKind::Spelling) {
        let said = format!("{} {}", finding.message, finding.suggestion.as_deref().unwrap_or_default())
            .to_lowercase();
        finding.is_private = said
            .unicode_words()
            .any(|word| private_words.iter().any(|name| name.len() > 3 && word.starts_with(name)));
    }
    let mut seen = HashSet::new();
    report.findings.retain(|finding| seen.insert((finding.quote.clone(), finding.message.clone())));
    if has_other_language {
        report.notes.push(if english.is_empty() {
            say!(locale, "automated-not-english")
        } else {
            say!(locale, "automated-partly-english")
        });
    }
    if let Some(ease) = readability::ease(&english) {
        report.notes.push(say!(
            locale,
            "automated-ease",
            score = ease.score.round(),
            words = ease.words_a_sentence.round()
        ));
    }
    if report.findings.len() > MOST_FINDINGS {
        report.notes.push(say!(
            locale,
            "automated-cut-short",
            shown = MOST_FINDINGS,
            count = report.findings.len()
        ));
        report.findings.truncate(MOST_FINDINGS);
    }
    Ok(report)
}

async fn run_child(program: &Path, job: &Job, progress: &Progress) -> anyhow::Result<Vec<Checked>> {
    let mut command = Command::new(program);
    command.arg("proofread").env_clear().stdin(Stdio::piped()).stdout(Stdio::piped()).kill_on_drop(true);
    let mut child = command.spawn().with_context(|| format!("cannot start {}", program.display()))?;
    child.stdin.take().context("no standard input")?.write_all(&serde_json::to_vec(job)?).await?;
    let mut lines = BufReader::new(child.stdout.take().context("no standard output")?).lines();
    let mut answers = Vec::new();
    for _ in &job.pieces {
        let line = tokio::time::timeout(PATIENCE_PER_PIECE, lines.next_line())
            .await
            .context("the proofreader hung")??;
        answers.push(serde_json::from_str(&line.context("the proofreader stopped early")?)?);
        progress.advance();
    }
    Ok(answers)
}

fn finding(piece: &Piece, fault: Fault, characters: &[&Lore], locale: Locale) -> Option<Finding> {
    let (kind, engine, message, is_private) = match fault.what {
        What::Spelling(message) => (FindingKind::Spelling, proofread::engine(), message, false),
        What::Grammar(message) => (FindingKind::Grammar, proofread::engine(), message, false),
        What::NearName(index) => {
            let character = characters.get(index)?;
            let message = say!(locale, "automated-near-name", name = &character.name);
            (FindingKind::Name, OWN_ENGINE.to_owned(), message, !character.is_public)
        }
    };
    Some(Finding {
        suggestion: fault.suggestion,
        is_private,
        ..piece.finding(fault.range, kind, &engine, message)?
    })
}

fn long_sentences(piece: &Piece, locale: Locale) -> impl Iterator<Item = Finding> {
    readability::long_sentences(&piece.text).filter_map(move |sentence| {
        let start = piece.text.find(sentence)?;
        let message = say!(locale, "automated-long-sentence", words = words::count(sentence));
        piece.finding(start..start + sentence.len(), FindingKind::Readability, OWN_ENGINE, message)
    })
}
