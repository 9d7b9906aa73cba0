//! What a survey found. It shows the bytes that the file has, so it is as safe to publish.

use std::path::Path;

use serde_json::{Value as Json, json};

use crate::{
    output::{Report, table},
    survey::{Outcome, Record, Survey},
    text::escaped,
};

pub fn report(survey: &Survey, path: &Path) -> Report {
    let (records, firmware, file) =
        (survey.records(), survey.firmware(), path.display().to_string());
    let mut json = json!({
        "file": file, "model": survey.model.name(), "firmware": firmware,
        "simulated": survey.is_simulated, "complete": survey.is_complete, "reads": records.len(),
    });
    let mut counts = Vec::new();
    for outcome in Outcome::ALL {
        let count = records.iter().filter(|record| record.outcome == outcome).count();
        json[outcome.name()] = count.into();
        counts.push(vec![outcome.title().into(), format!("{count:4}")]);
    }
    let mistakes: Vec<_> =
        records.iter().filter(|record| record.outcome.is_our_mistake()).collect();
    json["mistakes"] = mistakes.iter().copied().map(object).collect();
    json["unsent"] = json!(survey.unsent);

    let firmware = escaped(firmware.as_deref().unwrap_or("unknown"));
    let mut parts = vec![format!("{}, firmware {firmware}\n{}", survey.model, table(counts))];
    if !mistakes.is_empty() {
        let each: String = mistakes.iter().copied().map(lines).collect();
        parts.push(format!("These are barco's mistakes, not the projector's:{each}"));
    }
    if !survey.unsent.is_empty() {
        parts.push(format!(
            "not sent, for want of a name to ask about: {}",
            survey.unsent.join(", ")
        ));
    }
    parts.push(if survey.is_simulated {
        format!("saved to {file}; it is of a simulator, and confirms nothing")
    } else {
        format!("saved to {file}, without serial numbers, names or addresses; please send it to the project")
    });
    Report::new(parts.join("\n\n"), json)
}

fn lines(record: &Record) -> String {
    let detail =
        record.problem.clone().or_else(|| record.value.as_ref().map(|words| words.join(" ")));
    let (command, title) = (&record.command, record.outcome.title());
    let mut text = format!("\n{command}: {title}: {}", escaped(&detail.unwrap_or_default()));
    text += &format!("\n  > {}", record.request);
    text.extend(record.answers.iter().map(|answer| format!("\n  < {answer}")));
    text.extend(record.note.map(|note| format!("\n  {note}")));
    text
}

fn object(record: &Record) -> Json {
    json!({
        "call": record.command.words(), "outcome": record.outcome.name(), "request": record.request,
        "answers": record.answers, "value": record.value, "problem": record.problem,
    })
}
