use barco_projector::{Error, Line, Loss, Model, Options, Projector, Target, model_of_type};
use barco_sim::Simulator;

use crate::{SHORT, serve, writes};

#[test]
fn every_model_that_can_tell_is_detected_with_reads_alone() {
    use Model::*;
    for &model in Model::ALL {
        let simulator = Simulator::new(model);
        let detected =
            Line::from_link("sim", simulator.link()).projector(&Options::new().timeout(SHORT));
        match detected.map(|projector| projector.model()) {
            Ok(detected) => assert_eq!(detected, model),
            Err(Error::UnknownModel(_, None)) => {
                assert!([Bd5000, Bd5000Lc, Bd8000, Bd8000Lc, Dp, Dp2k].contains(&model), "{model}");
            }
            Err(error) => panic!("{model}: {error}"),
        }
        assert_eq!(writes(&simulator), [""; 0], "{model}");
    }
}

#[test]
fn over_tcp_address_0_comes_first_and_then_1() {
    for (model, address) in [(Model::Flm, Some(0)), (Model::Rlm, Some(1)), (Model::RlmW14, None)] {
        let server = serve([Simulator::new(model)]);
        let projector =
            Projector::open_with(&server.target(), &Options::new().timeout(SHORT * 5)).unwrap();
        assert_eq!((projector.model(), projector.address()), (model, address));
    }
}

#[test]
fn silence_is_reported_for_the_first_thing_tried() {
    let line = Line::from_link("sim", Simulator::new(Model::Rlm).at_address(9).link());
    let error = line.projector(&Options::new().timeout(SHORT)).unwrap_err();
    assert!(matches!(error, Error::NoAnswer(_, Loss::Silence(_))));
    assert_eq!(error.to_string(), "no answer from address 1 on sim within 0.2 s");
}

#[test]
fn a_name_that_is_only_close_is_not_guessed() {
    assert_eq!(model_of_type("BARCODATA 8100"), Some(Model::Bd8100));
    assert_eq!(model_of_type("BARCO FLM H18"), Some(Model::Flm));
    assert_eq!(model_of_type("Barco RLM-W14"), Some(Model::RlmW14));
    assert_eq!(model_of_type("DP2K-6E"), Some(Model::Dp2k));
    for unknown in ["", "BARCO", "BARCODATA 810", "RLM W16", "CLM HD6", "BARCO HDF W26", "UDX-4K32"]
    {
        assert_eq!(model_of_type(unknown), None, "{unknown}");
    }
}

#[test]
fn a_series_is_detected_but_not_its_relatives_with_other_commands() {
    for (name, model) in [
        ("BARCOREALITY", Some(Model::LcdDlp)),
        ("BARCOREALITY 6400", Some(Model::LcdDlp)),
        ("BARCOGRAPHICS 9200 LC", Some(Model::LcdDlp)),
        ("BARCOREALITY 909", None),
        ("HDX-W20 FLEX", Some(Model::Hdx)),
        ("HDX 4K", None),
        ("Barco HDX-4K20 FLEX", None),
        ("HDX W4K", None),
        ("DP4K-60L", Some(Model::Dp2k)),
        ("DP", None),
        ("PGWU-62L", None),
    ] {
        assert_eq!(model_of_type(name), model, "{name}");
    }
}

#[test]
fn targets_are_ports_hosts_or_simulators() {
    let parse = |text: &str| text.parse::<Target>().ok();
    for port in ["/dev/ttyUSB0", "COM3", "com10", r"\\.\COM10"] {
        assert_eq!(parse(port), Some(Target::Serial(port.into())));
    }
    assert!(matches!(parse("compass:43728"), Some(Target::Tcp(_))));
    assert_eq!(parse("sim:RLM W14"), Some(Target::Sim(Model::RlmW14)));
    for wrong in ["", "sim:", "sim:udx", "tcp://192.0.2.10", "192.0.2.10:x"] {
        assert_eq!(parse(wrong), None, "{wrong}");
    }
}

#[cfg(target_os = "linux")]
mod scan {
    use super::*;

    fn scan(
        simulators: Vec<Simulator>,
        options: Options,
    ) -> Vec<(Option<u32>, Option<u8>, Option<Model>)> {
        let server = barco_sim::Line::new(simulators.clone()).serve_pty().unwrap();
        let line = Line::new(&server.target().parse().unwrap(), &options).unwrap();
        let found =
            line.scan(&options, |progress| assert!(progress.done <= progress.total)).unwrap();
        assert!(simulators.iter().all(|simulator| writes(simulator).is_empty()));
        found
            .into_iter()
            .map(|sighting| (sighting.baud, sighting.address, sighting.model))
            .collect()
    }

    #[test]
    fn it_finds_the_rate_and_every_address_of_a_chain() {
        let chain = [(Model::Rlm, 2), (Model::Bd5000, 77), (Model::Slm, 255)];
        let chain = chain
            .map(|(model, address)| Simulator::new(model).at_address(address).with_baud(38_400));
        let baud = Some(38_400);
        let expected = [
            (baud, Some(2), Some(Model::Rlm)),
            (baud, Some(77), None),
            (baud, Some(255), Some(Model::Slm)),
        ];
        assert_eq!(scan(chain.into(), Options::new()), expected);
    }

    #[test]
    fn it_finds_the_op_protocol() {
        let found = scan(vec![Simulator::new(Model::RlmW14).with_baud(115_200)], Options::new());
        assert_eq!(found, [(Some(115_200), None, Some(Model::RlmW14))]);
    }

    #[test]
    fn an_empty_line_gives_nothing() {
        let elsewhere = Simulator::new(Model::Rlm).at_address(9);
        assert_eq!(scan(vec![elsewhere], Options::new().address(1).baud(9600).timeout(SHORT)), []);
    }
}

#[test]
fn a_detection_that_timed_out_makes_the_next_projector_get_back_in_step() {
    let simulator = Simulator::new(Model::Rlm);
    let line = Line::from_link("sim", simulator.link());
    simulator.inject(barco_sim::Fault::Drop);
    line.projector(&Options::new().timeout(SHORT)).unwrap_err();

    line.projector(&Options::new()).unwrap().close_shutter().unwrap();
    let detections = ["get type"; 2].into_iter();
    let expected: Vec<_> =
        detections.chain(["get status", "get type", "set shutter closed"]).collect();
    assert_eq!(simulator.history(), expected);
}
