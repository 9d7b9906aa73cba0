//! Who gets in. The rules that need a second address are tested on the program, in a network namespace.

use std::time::{Duration, Instant};

use barco_gateway::{Error, Gateway, Service, Settings};
use barco_projector::{Group, Model};
use barco_sim::Simulator;
use md5::{Digest, Md5};

use crate::harness::{Client, Rig, any_port, writes};

const PASSWORD: &str = "JBMIAProjectorLink";
const BEARER: &str = "Authorization: Bearer JBMIAProjectorLink";
const CLOSE: &str = "POST /api/left/shutter/close";

fn locked() -> (Rig, Simulator) {
    let left = Simulator::new(Model::Hdx);
    (Rig::new(&[&left], |settings| settings.password = Some(PASSWORD.into())), left)
}

/// The reply to `command`, behind the digest of `password`.
fn log_in(rig: &Rig, password: &str, command: &str) -> (String, Client) {
    let mut client = rig.connect(Service::Pjlink);
    let greeting = client.until(b'\r');
    let digest = Md5::digest(format!("{}{password}", greeting.strip_prefix("PJLINK 1 ").unwrap()));
    let digest: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
    (client.ask(&format!("{digest}{command}")), client)
}

#[test]
fn a_password_that_pjlink_cannot_carry_is_refused_and_never_shown() {
    let mut settings = Settings::default();
    (settings.http, settings.password) = (any_port(), Some("open sesame".into()));
    settings.pjlink.push(("left".into(), any_port()));
    let error = Gateway::start(&Group::new([]).unwrap(), &settings, std::io::sink()).unwrap_err();
    assert!(matches!(error, Error::BadPassword));
    assert!(!format!("{error} {error:?} {settings:?}").contains("sesame"));
}

#[test]
fn http_takes_the_password_as_basic_or_bearer_on_every_path() {
    let (rig, left) = locked();
    for request in [CLOSE, "GET /", "GET /api/status", "GET /api/events", "GET /api/nobody/status"]
    {
        let answer = rig.call(request);
        assert_eq!(answer.status, 401, "{request}");
        assert!(answer.headers.contains("www-authenticate: basic"));
    }
    for wrong in ["Bearer JBMIAProjectorLin", "Bearer jbmiaprojectorlink", "Basic !", "Bearer "] {
        assert_eq!(rig.http().send(CLOSE, &[&format!("Authorization: {wrong}")]).status, 401);
    }
    assert_eq!(writes(&left), [""; 0]);
    // `any:JBMIAProjectorLink`
    for right in [BEARER, "Authorization: basic YW55OkpCTUlBUHJvamVjdG9yTGluaw=="] {
        assert_eq!(rig.http().send(CLOSE, &[right, "Host: show.example"]).status, 200);
    }
    rig.logs("shutter close: ok");
    assert!(!rig.log().to_lowercase().contains("jbmia"));
}

#[test]
fn pjlink_takes_the_password_by_a_new_challenge_each_time() {
    let (rig, left) = locked();
    let greetings = [(); 2].map(|()| rig.connect(Service::Pjlink).until(b'\r'));
    assert_ne!(greetings[0], greetings[1]);
    assert_eq!(log_in(&rig, "wrong", "%1POWR 0").0, "PJLINK ERRA");
    let (reply, mut client) = log_in(&rig, PASSWORD, "%1AVMT 31");
    assert_eq!([reply, client.ask("%1AVMT ?")], ["%1AVMT=OK", "%1AVMT=31"]);
    assert_eq!(writes(&left), ["set shutter closed"]);
}

#[test]
fn guessing_is_slowed_even_in_parallel_and_spares_a_connection_that_is_in() {
    let (rig, _left) = locked();
    let (mut operator, started) = (rig.http(), Instant::now());
    assert_eq!(operator.send("GET /api/status", &[BEARER]).status, 200);
    let mut guessers: Vec<_> = (0..100).map(|_| rig.http()).collect();
    guessers.iter_mut().for_each(|it| it.request(CLOSE, &["Authorization: Bearer guess"]));
    assert_eq!(operator.send(CLOSE, &[BEARER]).status, 200);

    let statuses: Vec<_> = guessers.iter_mut().map(|guesser| guesser.answer().status).collect();
    assert!(statuses.iter().all(|status| [401, 429].contains(status)));
    let checked = statuses.iter().filter(|&&status| status == 401).count() as u32;
    assert!(Duration::from_secs(1) * checked.saturating_sub(6) <= started.elapsed(), "{checked}");
    assert_eq!(log_in(&rig, PASSWORD, "%1POWR ?").0, "%1POWR=1");
}

#[test]
fn a_request_from_another_sites_page_is_refused() {
    let (rig, left) = Rig::of(Model::Hdx);
    for header in [
        "Origin: https://other.example",
        "Origin: http://localhost:8080",
        "Origin: null",
        "Referer: https://other.example/localhost:4368",
        "Sec-Fetch-Site: cross-site",
        "Sec-Fetch-Site: same-site",
    ] {
        for request in [CLOSE, "GET /api/status", "GET /api/events", "OPTIONS /api/left/power/off"]
        {
            let answer = rig.http().send(request, &[header]);
            assert_eq!(answer.status, 403, "{request} {header}");
            assert!(!answer.headers.contains("access-control"));
        }
    }
    let mut page = rig.pjlink();
    page.write("POST / HTTP/1.1\r\nHost: localhost:4352\r\n\r\n%1POWR 0\r");
    assert_eq!(page.until(b'\r'), "");
    assert_eq!(writes(&left), [""; 0]);

    let own = [
        "Origin: http://localhost:4368",
        "Referer: http://localhost:4368/",
        "Sec-Fetch-Site: same-origin",
    ];
    assert_eq!(rig.http().send(CLOSE, &own).status, 200);
    assert_ne!(
        rig.http()
            .send("GET /", &["Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document"])
            .status,
        403
    );
    assert_eq!(
        locked().0.http().send(CLOSE, &[BEARER, "Origin: https://other.example"]).status,
        403
    );
}

#[test]
fn without_a_password_only_our_own_host_names_will_do() {
    let (rig, _left) = Rig::of(Model::Hdx);
    let machine = gethostname::gethostname().into_string().unwrap();
    for (host, status) in
        [("rebound.example", 403), ("127.0.0.1:1", 200), ("[::1]", 200), (&machine, 200)]
    {
        let headers = [&format!("Host: {host}")[..], &format!("Origin: http://{host}")];
        assert_eq!(rig.http().send("GET /api/status", &headers).status, status, "{host}");
    }
}

#[test]
fn allow_shuts_out_even_this_machine() {
    let left = Simulator::new(Model::Hdx);
    let rig = Rig::new(&[&left], |settings| settings.allow.push("192.0.2.0/24".parse().unwrap()));
    assert_eq!(rig.call(CLOSE).status, 403);
    assert_eq!(rig.connect(Service::Pjlink).ask("%1AVMT 31"), "");
    rig.osc().send("/left/shutter/close", &[]);
    rig.logs("Z osc 127.0.0.1:");
    assert!(rig.log().lines().all(|line| line.ends_with("this address is not allowed")));
    assert_eq!(writes(&left), [""; 0]);
}
