//! `survey`.

mod summary;

use std::{
    path::Path,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use barco_projector::{Direction, Error, Kept, Member, is_stream, save_file};
use indicatif::{ProgressBar, ProgressStyle};

use crate::{
    args::Globals,
    causes,
    failure::{Exit, Failure},
    output::{PROGRESS, Report, note, print_reports},
    saving,
    signals::Signals,
    survey::{Reader, Step, Survey},
    targets,
};

/// How often the file is brought up to date, in case the program is killed outright.
const SAVE_EVERY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(50);

pub fn run(path: &Path, globals: &Globals) -> Result<Exit, Failure> {
    let group = targets::group(globals)?;
    let [member] = group.members() else {
        let failure = Failure::usage("a survey is of one projector");
        return Err(failure.hint("run it for each, with a file of its own"));
    };
    saving::spare_venue(path, "survey")?;
    print_reports(group.members(), &[survey(member, path, globals)], globals.json)
}

fn survey(member: &Member, path: &Path, globals: &Globals) -> Result<Report, Failure> {
    let show: fn(Direction, &[u8]) = if globals.trace {
        |way, bytes| targets::show_traffic(None, way, bytes)
    } else {
        |_, _| {}
    };
    let reader = Reader::open(member, show)?;
    let mut survey = Survey::new(member, &reader);
    let mut file = File { path, saved: None, kept: None };

    let style = ProgressStyle::with_template("{prefix} {wide_bar} {pos}/{len} {elapsed}");
    let bar = ProgressBar::new(survey.total as u64).with_prefix(survey.model.to_string());
    let bar = PROGRESS.add(bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())));
    let ended = follow(reader, &mut survey, &mut file, &bar);
    bar.finish_and_clear();

    let ended = match ended? {
        // Its model was not given, so it has answered when asked for that.
        Err(error) if survey.sent() == 0 && member.options.model.is_none() => {
            return Err(cut_off(error));
        }
        Err(error) if survey.sent() == 0 => return Err(error.into()),
        ended => ended,
    };
    file.save(&survey)?;
    let mut report = summary::report(&survey, path);
    saving::add_kept(file.kept.as_ref(), &mut report.json);
    if let Err(error) = ended {
        let failure = cut_off(error).hint(progress(&survey, path));
        report.json["error"] = failure.message.as_str().into();
        report.shortfall = Some(failure);
    }
    saving::keep_out_of(path, &mut report);
    Ok(report)
}

/// The projector has answered before, so its address and its protocol are right.
fn cut_off(error: Error) -> Failure {
    Failure { hints: vec![causes::CUT_OFF.into()], ..error.into() }
}

/// The reads go on in another thread, so that the file is saved even while one of them waits.
fn follow(
    reader: Reader,
    survey: &mut Survey,
    file: &mut File<'_>,
    bar: &ProgressBar,
) -> Result<Result<(), Error>, Failure> {
    let (signals, can_be_rewritten) = (Signals::hold()?, !is_stream(file.path));
    let (sender, steps) = mpsc::channel::<Step>();
    let reading =
        thread::Builder::new().spawn(move || reader.run(|step| drop(sender.send(step))))?;
    let (mut saved_reads, mut saved_at) = (0, Instant::now());
    loop {
        match steps.recv_timeout(TICK) {
            Err(RecvTimeoutError::Disconnected) => {
                return Ok(reading.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            first => first.into_iter().chain(steps.try_iter()).for_each(|step| survey.add(step)),
        }
        bar.set_position((survey.sent() + survey.unsent.len()) as u64);
        let is_interrupted = signals.are_waiting();
        let is_due = is_interrupted || (can_be_rewritten && saved_at.elapsed() >= SAVE_EVERY);
        if is_due && survey.sent() > saved_reads {
            file.save(survey)?;
            (saved_reads, saved_at) = (survey.sent(), Instant::now());
        }
        if is_interrupted {
            if saved_reads > 0 {
                note(format_args!("note: {}", progress(survey, file.path)));
            }
            bar.suspend(|| signals.obey())?;
        }
    }
}

fn progress(survey: &Survey, path: &Path) -> String {
    format!("{} has {} of the {} reads", path.display(), survey.sent(), survey.total)
}

struct File<'a> {
    path: &'a Path,
    /// What was last written, which may be replaced.
    saved: Option<String>,
    kept: Option<Kept>,
}

impl File<'_> {
    fn save(&mut self, survey: &Survey) -> Result<(), Failure> {
        let text = survey.to_toml();
        let earlier = self.saved.as_ref().map(String::as_bytes);
        let saved = save_file(self.path, text.as_bytes(), earlier);
        self.kept = saving::noting(saved)?.or(self.kept.take());
        self.saved = Some(text);
        Ok(())
    }
}
