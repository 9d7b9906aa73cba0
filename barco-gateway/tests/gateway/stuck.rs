//! It works, or says that it does not.

use std::io::{self, Write};

use barco_gateway::{Gateway, Settings};
use barco_projector::{Group, Member, Model, Options};

use crate::harness::{Rig, any_port, eventually};

#[test]
fn a_part_that_panics_is_reported() {
    struct Broken;

    impl Write for Broken {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            panic!("on purpose")
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let options = Options::new().model(Model::Hdx).timeout(std::time::Duration::from_millis(1));
    let absent = Group::new([Member::new("left", "127.0.0.1:1".parse().unwrap(), options)]);
    let mut settings = Settings::default();
    settings.http = any_port();
    let gateway = Gateway::start(&absent.unwrap(), &settings, Broken).unwrap();
    eventually("it says so", || gateway.failure() == Some("log"));
}

#[test]
fn a_connection_is_kept_when_its_body_comes_late() {
    let (rig, _left) = Rig::of(Model::Hdx);
    let mut client = rig.http();
    client.request("POST /api/left/shutter/close", &["Content-Length: 2"]);
    rig.logs("shutter close: ok");
    client.write("{}");
    assert_eq!(client.answer().status, 200);
    assert_eq!(client.send("GET /api/status", &[]).status, 200);
}

#[test]
fn a_stream_of_unknown_addresses_hides_no_other_mistake() {
    let (rig, _left) = Rig::of(Model::Hdx);
    let osc = rig.osc();
    for frame in 0..400 {
        osc.send(&format!("/layer/{}/opacity", frame % 4), &[frame.into()]);
        osc.receive();
    }
    osc.send("/left/shuter/close", &[]);
    rig.logs("/left/shuter/close");
    assert_eq!(rig.log().matches("opacity").count(), 4);
}
