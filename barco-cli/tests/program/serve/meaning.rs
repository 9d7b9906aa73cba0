//! The gateway, its page, `restore` and `survey` agree about every row of every model.

use std::{collections::HashSet, time::Duration};

use barco_catalog::{
    Entry, Model, Verb,
    handling::{Privacy, Role},
};
use barco_projector::{Backup, Options, Projector, Restore};
use serde_json::Value;

use super::{http, listener};
use crate::harness::Sandbox;

/// The rows that a restore would write, in order. Nothing answers, so it names them all as not reached.
fn restored(backup: &Backup) -> Vec<&'static Entry> {
    let options = Options::new().model(backup.model()).timeout(Duration::from_millis(1));
    let mut absent = Projector::open_with("127.0.0.1:1", &options).unwrap();
    let labels = Restore::new(backup, &mut absent).unwrap().run().0.unreached;
    let row = |label: &String| backup.model().entry(label.split(' ').next().unwrap()).unwrap();
    labels.iter().map(row).collect()
}

fn list<'a>(json: &'a Value, key: &str) -> impl Iterator<Item = &'a Value> + use<'a> {
    json[key].as_array().unwrap().iter()
}

#[test]
fn all_agree_about_every_row() {
    let (sandbox, mut seen) = (Sandbox::new(), HashSet::new());
    for &model in Model::ALL {
        let is_new = |entry: &&Entry| seen.insert((model.family(), entry.rust_name));
        let entries: Vec<_> = model.entries().filter(is_new).collect();
        if entries.is_empty() {
            continue;
        }
        let target = format!("sim:{}", model.name());
        let mut gateway = sandbox.start(&format!("-t {target} --json serve --listen 127.0.0.1:0"));
        let address = listener(&mut gateway).1;
        let page = http(&address, &format!("GET /page/{}.json", model.name())).1;
        let restored = restored(&Backup::take(&mut Projector::open(&target).unwrap()).unwrap());
        sandbox.run(&format!("-t {target} survey {}.toml", model.name()));
        let survey: Value =
            toml::from_str(&sandbox.read(&format!("{}.toml", model.name()))).unwrap();

        for entry in entries {
            let (name, role, label) = (entry.name, entry.handling.role, (model, entry.name));
            // With words to spare, so that nothing is sent.
            let is_offered = |verb: &str| {
                let status =
                    http(&address, &format!("POST /api/{target}/{verb}/{name}{}", "/~".repeat(40)))
                        .0;
                assert!(matches!(status, 200 | 400 | 403 | 409), "{label:?}: {status}");
                status != 403
            };
            let controls = list(&page, "topics").flat_map(|topic| list(topic, "settings"));
            for control in controls.filter(|control| control["name"] == name) {
                assert!(
                    list(control, "verbs").all(|it| is_offered(it.as_str().unwrap())),
                    "{label:?}"
                );
                assert_eq!(control["asks"], entry.asks_first() || role == Role::Power, "{label:?}");
            }

            let is_secret = entry.privacy() == Privacy::Secret;
            for operation in entry.operations_on(model) {
                let is_withheld =
                    is_secret || operation.disruptive || operation.value.is_contents();
                assert_eq!(is_offered(operation.verb().name()), !is_withheld, "{label:?}");
            }

            if let Some(at) = restored.iter().position(|it| it.name == name) {
                assert!(role != Role::Power && !is_secret, "{label:?}");
                assert!(is_offered("set") || matches!(role, Role::Files(_)), "{label:?}");
                // What a restore must write before the levels is what a level must not pass in a queue.
                let is_before_levels = restored[..=at].iter().all(|it| !it.is_level(model));
                assert!(role != Role::Input || is_before_levels, "{label:?}");
            }

            // A survey puts this address in place of any other.
            let is_telling =
                |it: &barco_projector::Value| !["", "192.0.2.1"].contains(&&*it.to_string());
            let get = barco_projector::Command::new(model, Verb::Get, name, &[""; 0]);
            let told =
                get.ok().and_then(|get| Projector::open(&target).unwrap().execute(&get).ok());
            if let Some(barco_projector::Value::Text(text)) = told.filter(is_telling) {
                let is_published = list(&survey, "exchange")
                    .any(|it| it["call"][1] == name && it["value"][0] == *text);
                assert_eq!(is_published, entry.privacy() > Privacy::Private, "{label:?}: {text}");
            }
        }
    }
}
