//! `status --csv`.

use barco_sim::{Model, Simulator};

use crate::harness::{Link, Peer, Sandbox, serve};

#[test]
fn each_projector_has_a_row_in_which_its_text_stays_text() {
    let (projector, dead) = (Simulator::new(Model::Slm), Peer::new(Link::Tcp));
    projector.store("serial-number", &[], &["=A(1,\"x\")"]).unwrap();
    let (server, sandbox) = (serve([&projector]), Sandbox::new());
    sandbox.write(
        "barco.toml",
        format!(
            "projectors.'bühne' = {{ target = '{}', model = 'slm', timeout = 60 }}
            projectors.'@dead' = {{ target = '{}', model = 'flm', timeout = 0.2 }}",
            server.target(),
            dead.target
        ),
    );
    let sheet = sandbox.run("-t bühne,@dead status --csv").exits(1).stdout;
    let lines: Vec<_> = sheet.split_terminator("\r\n").collect();
    let [heading, alive, dead] = lines[..] else { panic!("{sheet}") };
    let columns = "target,model,serial_number,power,shutter,input,lamp_hours,lamp2_hours,faults,error,warnings";
    assert_eq!(heading, format!("\u{feff}{columns}"));
    assert!(alive.starts_with(r#"bühne,slm,"'=A(1,""x"")",on,"#), "{alive}");
    assert!(dead.starts_with("'@dead,,,,,,,,,") && dead.contains("no answer"), "{dead}");
}

#[test]
fn one_projector_has_a_heading_too_and_json_is_another_thing() {
    let sandbox = Sandbox::new();
    let sheet = sandbox.run("-t sim:rlm status --csv").exits(0).stdout;
    assert!(sheet.starts_with("target,") && sheet.lines().count() == 2, "{sheet}");
    sandbox.run("--json -t sim:rlm status --csv").exits(2);
}
