//! What the page is served. It is used in a browser by `cargo xtask ci page`.

use barco_projector::{Model, Options, Order};
use barco_sim::Simulator;
use serde_json::{Value as Json, json};

use crate::harness::{Rig, writes};

fn list(json: &Json) -> &[Json] {
    json.as_array().unwrap()
}

fn settings(model: &Json) -> impl Iterator<Item = &Json> {
    list(&model["topics"]).iter().flat_map(|topic| list(&topic["settings"]))
}

fn word(json: &Json) -> String {
    json.as_str().map_or_else(|| json.to_string(), Into::into)
}

#[test]
fn the_page_loads_nothing_foreign_cannot_be_framed_and_needs_the_password() {
    let password = "JBMIAProjectorLink";
    let rig = Rig::new(&[&Simulator::new(Model::Rlm)], |it| it.password = Some(password.into()));
    let get = |path| {
        rig.http().send(&format!("GET {path}"), &[&format!("Authorization: Bearer {password}")])
    };
    for path in ["/", "/page/main.js", "/page/base.css", "/page/venue.json", "/page/rlm.json"] {
        assert_eq!((rig.call(&format!("GET {path}")).status, get(path).status), (401, 200));
    }
    for path in ["/page/", "/page/none.json", "/page/types.js", "/page/..%2Fpackage.json"] {
        assert_eq!(get(path).status, 404, "{path}");
    }
    let headers = get("/").headers;
    for rule in ["default-src 'none'", "frame-ancestors 'none'", "trusted-types 'none'"] {
        assert!(headers.contains(rule), "{headers}");
    }
    let venue = json!({
        "projectors": [{ "name": "left", "model": "rlm", "inputs": {}, "presets": [] }],
        "groups": [{ "name": "stage", "members": ["left"] }],
    });
    assert_eq!(get("/page/venue.json").json(), venue);
}

#[test]
fn every_control_makes_an_order_that_its_model_takes_and_that_is_not_disruptive() {
    let (rig, _) = Rig::of(Model::Rlm);
    for &model in Model::ALL {
        let described = rig.call(&format!("GET /page/{}.json", model.name())).json();
        let mut orders: Vec<Vec<String>> = Vec::new();
        for setting in settings(&described) {
            let values = list(&setting["fields"]).iter().map(|field| {
                let ends = ["min", "max"].iter().filter_map(|end| field["range"].get(end));
                Vec::from_iter(list(&field["names"]).iter().chain(ends).map(word))
            });
            // What text is right depends on the row.
            let values: Vec<_> = values.collect();
            let turns = values.iter().map(Vec::len).max().unwrap_or(1);
            for verb in list(&setting["verbs"]) {
                let start = [verb, &setting["name"]].into_iter().chain(list(&setting["arguments"]));
                let start: Vec<_> = start.map(word).collect();
                if verb != "set" && verb != "run" {
                    orders.push(start);
                } else if values.iter().all(|words| !words.is_empty()) {
                    let value =
                        |turn: usize| values.iter().map(move |all| all[turn % all.len()].clone());
                    orders.extend(
                        (0..turns).map(|turn| start.iter().cloned().chain(value(turn)).collect()),
                    );
                }
            }
        }
        for input in list(&described["inputs"]) {
            let name = if input["name"].is_null() { &input["number"] } else { &input["name"] };
            orders.push(vec!["input".into(), word(name)]);
        }
        assert!(!orders.is_empty(), "{model}");
        for words in orders {
            let command = Order::parse(&words).unwrap().command(model, &Options::new());
            let command = command.unwrap_or_else(|error| panic!("{model}: {words:?}: {error}"));
            assert!(!command.unwrap().operation().disruptive, "{model}: {words:?}");
        }
    }
}

#[test]
fn a_model_is_described_with_its_own_ranges_and_names() {
    let (rig, _) = Rig::of(Model::Rlm);
    let [w14, hdx, slm, old] = ["rlm-w14", "hdx", "slm", "bd8100"]
        .map(|name| rig.call(&format!("GET /page/{name}.json")).json());
    let find = |model, name: &str| settings(model).find(|it| it["name"] == name);
    let range = json!({ "min": 0, "max": 200, "step": 1, "unit": null });
    assert_eq!(find(&w14, "contrast").unwrap()["fields"][0]["range"], range);
    assert_eq!(find(&w14, "ceiling").unwrap()["fields"][0]["names"], json!(["off", "on"]));
    for (model, names) in [
        (&w14, "lens-load remote-code warp-recover warp-reset"),
        (&slm, "moca-center infrared-ports"),
        (&hdx, "standby warp-grid dmx-mode"),
    ] {
        names
            .split(' ')
            .for_each(|name| assert_eq!(find(model, name).unwrap()["asks"], true, "{name}"));
    }
    assert_eq!(find(&w14, "contrast").unwrap()["asks"], false);
    for name in ["factory-reset", "lamp-reset", "power", "lens-shift"] {
        assert_eq!(find(&w14, name), None);
    }
    assert_eq!(find(&hdx, "wireless-security"), None);
    assert_eq!((list(&w14["lens"]).len(), list(&old["lens"]).len()), (8, 0));
}

#[test]
fn one_request_reaches_all_projectors_under_the_rules_of_any_order() {
    let both = [Simulator::new(Model::Rlm), Simulator::new(Model::Rlm)];
    let groups = vec![("all".into(), vec!["left".into()])];
    let rig = Rig::new(&[&both[0], &both[1]], |it| it.groups = groups);
    for (status, request) in [
        (405, "GET /page/all/shutter/close"),
        (403, "POST /page/all/set/address/2"),
        (200, "POST /page/all/set/contrast/1"),
        (200, "POST /api/all/set/contrast/2"),
    ] {
        assert_eq!(rig.call(request).status, status, "{request}");
    }
    assert_eq!(writes(&both[0]), ["set contrast 1", "set contrast 2"]);
    assert_eq!(writes(&both[1]), ["set contrast 1"]);
}
