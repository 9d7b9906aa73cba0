use std::time::Duration;

use barco_projector::{
    Error, Lens, Line, Loss, Model, Options, Power, Projector, Value, Verb, lcd, lcd_dlp, rlm,
    rlm_w,
};
use barco_sim::{Fault, Simulator};

use crate::{SHORT, attach, attach_with, serve, writes};

#[test]
fn three_lines_switch_a_projector_on_and_set_it() {
    let simulator = Simulator::new(Model::Rlm).in_standby();
    let server = serve([simulator.clone()]);

    let mut projector = Projector::open_with(&server.target(), &Options::new().address(1)).unwrap();
    projector.power_on().unwrap();
    projector.set(rlm::CONTRAST, 48).unwrap();

    assert_eq!(projector.get(rlm::CONTRAST).unwrap(), 48);
    assert_eq!(writes(&simulator), ["set power on", "set contrast 48"]);
}

#[test]
fn every_model_tells_its_status_and_switches_off_and_on() {
    for &model in Model::ALL {
        let moment = Duration::from_millis(20);
        let mut projector =
            attach(&Simulator::new(model).with_warm_up(moment).with_cool_down(moment));
        assert_eq!(projector.status().unwrap().power, Some(Power::On), "{model}");
        projector.power_and_wait(false).unwrap();
        assert_eq!(projector.status().unwrap().power, Some(Power::Off), "{model}");
        projector.power_and_wait(true).unwrap();
        assert_eq!(projector.power().unwrap(), Power::On, "{model}");
    }
}

#[test]
fn warming_cooling_and_faults_are_states_of_their_own() {
    let hour = Duration::from_secs(3600);
    let mut warming = attach(&Simulator::new(Model::RlmW14).in_standby().with_warm_up(hour));
    warming.power_on().unwrap();
    assert_eq!(warming.power().unwrap(), Power::Warming);

    let mut cooling = attach(&Simulator::new(Model::Rlm).with_cool_down(hour));
    cooling.power_off().unwrap();
    assert_eq!(cooling.power().unwrap(), Power::Cooling);

    let faulty = Simulator::new(Model::RlmW14);
    faulty.store("error-code", &[], &["0"]).unwrap();
    assert_eq!(attach(&faulty).status().unwrap().faults, Some(vec![]));
    faulty.store("status", &[], &["fault"]).unwrap();
    let status = attach(&faulty).status().unwrap();
    assert_eq!(status.power, Some(Power::Fault));
    assert!(status.faults.unwrap()[0].contains("inlet"));
}

#[test]
fn a_lamp_that_is_slow_to_strike_holds_up_only_a_call_that_waits() {
    let slow = || Simulator::new(Model::Flm).in_standby().with_warm_up(Duration::from_secs(3600));
    attach_with(&slow(), Options::new().timeout(SHORT)).power_on().unwrap();
    let waited = attach_with(&slow(), Options::new().timeout(SHORT)).power_and_wait(true);
    assert!(matches!(waited, Err(Error::NoAnswer(_, Loss::Unfinished(_)))));
}

#[test]
fn a_wait_ends_by_its_time_out() {
    let simulator =
        Simulator::new(Model::RlmW14).in_standby().with_warm_up(Duration::from_secs(3600));
    let error =
        attach_with(&simulator, Options::new().timeout(SHORT)).power_and_wait(true).unwrap_err();
    assert!(matches!(error, Error::NotReached(_, Power::Warming)), "{error}");
}

#[test]
fn a_model_without_a_shutter_mutes_its_picture() {
    let simulator = Simulator::new(Model::RlmW14);
    let mut projector = attach(&simulator);
    projector.close_shutter().unwrap();
    assert_eq!(projector.status().unwrap().shutter, Some(Value::Name("closed")));
    assert_eq!(writes(&simulator), ["set picture-mute on"]);
}

#[test]
fn a_refusal_a_bad_value_and_a_dead_link_are_different_errors() {
    let standby = Simulator::new(Model::RlmW14).in_standby();
    let mut projector = attach(&standby);
    let Err(Error::Refused(attempt)) = projector.get(rlm_w::CONTRAST) else {
        panic!("not refused")
    };
    assert!(attempt.conditions.iter().any(|condition| condition.note == 2));

    assert!(matches!(projector.set(rlm_w::CONTRAST, 201), Err(Error::BadCommand(_))));
    assert!(matches!(projector.set(lcd::CONTRAST, 1), Err(Error::BadCommand(_))));
    assert!(matches!(projector.get(lcd::CONTRAST), Err(Error::BadCommand(_))));
    assert!(matches!(projector.get(rlm_w::NUMBERED_INPUT), Err(Error::BadCommand(_))));
    assert!(matches!(projector.raw(b"bright ?\rop fact.reset"), Err(Error::BadRequest(_))));
    assert_eq!(writes(&standby), [""; 0]);

    let dead = Projector::open_with("127.0.0.1:1", &Options::new().model(Model::Flm))
        .unwrap()
        .move_lens(Lens::ZoomIn);
    assert!(matches!(dead, Err(Error::NoAnswer(_, Loss::Link(_)))));
}

#[test]
fn a_command_for_another_model_is_not_sent() {
    let simulator = Simulator::new(Model::Pgwu);
    let select = attach(&Simulator::new(Model::Hdx)).command(Verb::Set, "input", &["1"]).unwrap();
    assert!(matches!(attach(&simulator).execute(&select), Err(Error::BadCommand(_))));
    assert_eq!(simulator.history(), [""; 0]);
}

#[test]
fn after_each_fault_a_step_was_sent_once_and_the_next_call_works() {
    for model in [Model::Rlm, Model::RlmW14] {
        for fault in [Fault::Drop, Fault::Corrupt, Fault::HangUp, Fault::Delay(SHORT * 3 / 2)] {
            let simulator = Simulator::new(model);
            simulator.store("contrast", &[], &["40"]).unwrap();
            let mut projector = attach_with(&simulator, Options::new().timeout(SHORT));
            let [step, read] = [Verb::Inc, Verb::Get]
                .map(|verb| projector.command(verb, "contrast", &[]).unwrap());

            simulator.inject(fault);
            // On a busy machine even the delayed answer may be there when the client next looks.
            match projector.execute(&step) {
                Err(Error::OutcomeUnknown(..)) => {}
                Ok(_) if matches!(fault, Fault::Delay(_)) => {}
                other => panic!("{model}, {fault:?}: {other:?}"),
            }
            assert_eq!(projector.execute(&read).unwrap(), Value::Number(41), "{model}, {fault:?}");
            assert_eq!(writes(&simulator), ["inc contrast"], "{model}, {fault:?}");
        }
    }
}

#[test]
fn it_follows_a_new_address_on_a_serial_line() {
    let simulator = Simulator::new(Model::Rlm);
    let mut projector = attach(&simulator);
    projector.set(rlm::ADDRESS, 0xfe).unwrap();
    assert_eq!((projector.address(), simulator.address()), (Some(0xfe), 0xfe));
    projector.set(rlm::CONTRAST, 1).unwrap();
}

#[test]
fn a_network_port_stays_at_address_0() {
    let server = serve([Simulator::new(Model::Slm)]);
    let mut projector = Projector::open(&server.target()).unwrap();
    projector.set(lcd_dlp::ADDRESS, 7).unwrap();
    assert_eq!(projector.address(), Some(0));
    projector.get(lcd_dlp::CONTRAST).unwrap();
}

#[test]
fn phase_is_written_in_the_width_that_is_read() {
    for (stored, written) in [("5", "set phase 3"), ("300", "set phase 0x0003")] {
        let simulator = Simulator::new(Model::Slm);
        simulator.store("phase", &[], &[stored]).unwrap();
        attach(&simulator).set(lcd_dlp::PHASE, 3).unwrap();
        assert_eq!(writes(&simulator), [written]);
    }
}

#[test]
fn a_gap_separates_requests() {
    let gap = Duration::from_millis(60);
    let mut projector = attach_with(&Simulator::new(Model::Rlm), Options::new().gap(gap));
    let started = std::time::Instant::now();
    for _ in 0..3 {
        projector.get(rlm::CONTRAST).unwrap();
    }
    assert!(started.elapsed() >= gap * 2);
}

#[test]
fn releasing_a_line_closes_its_connection_until_the_next_call() {
    let server = serve([Simulator::new(Model::Flm)]);
    let options = Options::new().model(Model::Flm);
    let line = Line::new(&server.target().parse().unwrap(), &options).unwrap();
    let mut projector = line.projector(&options).unwrap();
    projector.status().unwrap();
    assert_eq!(server.connections(), 1);
    line.release();
    projector.status().unwrap();
    assert_eq!(server.connections(), 2);
}

#[test]
fn over_tcp_only_a_projectors_own_port_needs_no_getting_back_in_step() {
    for (options, probed) in [(Options::new(), false), (Options::new().baud(9600), true)] {
        let simulator = Simulator::new(Model::Slm);
        let server = serve([simulator.clone()]);
        let options = options.model(Model::Slm).timeout(SHORT * 5);
        let mut projector = Projector::open_with(&server.target(), &options).unwrap();
        simulator.inject(Fault::Drop);
        projector.get(lcd_dlp::CONTRAST).unwrap_err();
        projector.close_shutter().unwrap();
        assert_eq!(simulator.history().contains(&"get status".into()), probed);
    }
}
