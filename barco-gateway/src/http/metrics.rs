//! `/metrics`, in Prometheus' text format, from the latest polls.

use std::{fmt::Write, sync::Arc};

use axum::{extract::State, http::header, response::IntoResponse};
use barco_projector::{Power, Status};

use super::Site;

/// A sample's second label, if it has one, and its value.
type Samples = Vec<(Option<(&'static str, String)>, u64)>;
/// A name, its help, and its samples for a projector that answers. What that does not tell has none.
type Gauge = (&'static str, &'static str, fn(&Status) -> Samples);

const POWERS: [Power; 5] = [Power::Off, Power::Warming, Power::On, Power::Cooling, Power::Fault];
const GAUGES: [Gauge; 7] = [
    ("power", "1 for the state that it is in.", |status| {
        let states =
            status.power.iter().flat_map(|&power| POWERS.map(|state| (state, state == power)));
        states.map(|(state, is_so)| (Some(("state", state.to_string())), is_so.into())).collect()
    }),
    ("shutter_closed", "1 if the shutter is closed, and 0 if it is open.", |status| {
        let told = status.shutter.iter().filter(|it| it.is("closed") || it.is("open"));
        told.map(|it| (None, it.is("closed").into())).collect()
    }),
    ("lamp_hours", "How long each lamp has burned.", |status| {
        let lamps = (1_u8..).zip(&status.lamp_hours);
        lamps.map(|(lamp, &hours)| (Some(("lamp", lamp.to_string())), hours.into())).collect()
    }),
    ("faults", "How many faults it reports, if its model can.", |status| {
        let count = status.fault_list().len() as u64;
        Vec::from_iter((count > 0 || status.faults.is_some()).then_some((None, count)))
    }),
    ("fault", "1 for each fault that it reports.", |status| {
        status.fault_list().into_iter().map(|fault| (Some(("fault", fault)), 1)).collect()
    }),
    ("warnings", "How many warnings there are.", |status| {
        vec![(None, status.warnings.len() as u64)]
    }),
    ("warning", "1 for each warning.", |status| {
        status.warnings.iter().map(|warning| (Some(("warning", warning.to_string())), 1)).collect()
    }),
];

pub async fn all(State(site): State<Arc<Site>>) -> impl IntoResponse {
    let (stations, mut reports, mut text) = (&site.hub.stations, Vec::new(), String::new());
    for station in stations {
        reports.push(station.latest().await.0);
    }
    let mut family = |name: &str, kind: &str, help: &str, samples: &dyn Fn(usize) -> Samples| {
        let _ = writeln!(text, "# HELP barco_{name} {help}\n# TYPE barco_{name} {kind}");
        for (at, report) in reports.iter().enumerate() {
            for (label, value) in samples(at) {
                let label =
                    label.map(|(key, it)| format!(",{key}={}", quoted(&it))).unwrap_or_default();
                let _ = writeln!(
                    text,
                    "barco_{name}{{target={}{label}}} {value}",
                    quoted(&report.name)
                );
            }
        }
    };
    family("up", "gauge", "1 if the projector has answered its latest poll.", &|at| {
        vec![(None, reports[at].state.is_ok().into())]
    });
    for (name, help, samples) in GAUGES {
        family(name, "gauge", help, &|at| {
            reports[at].state.as_ref().map(samples).unwrap_or_default()
        });
    }
    family("cues_total", "counter", "Its cues, by what came of them.", &|at| {
        stations[at]
            .tally
            .counts()
            .map(|(outcome, count)| (Some(("outcome", outcome.into())), count))
            .into()
    });
    ([(header::CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")], text)
}

/// The format has these three escapes, and takes any other character as it is.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"))
}
